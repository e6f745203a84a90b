import { chmodSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Codebases } from '../../src/standalone/codebase.js';
import { readText } from '../../src/standalone/files/read.js';
import { Snapshot } from '../../src/standalone/files/snapshot.js';
import { Workspace } from '../../src/standalone/workspace.js';
import { BIN, CLEAN, packageWith, RACY } from '../support/command.js';

const sourcesOf = (app, file, tree = undefined) =>
  new Codebases(new Workspace(tree ? (name) => tree.read(name) : readText), [], tree).around(app.path(file));
const namesIn = (app, files) => files.map((file) => file.slice(app.root.length + 1));

describe('in a repository', () => {
  it('checks what git tracks or would add', () => {
    const kept = ['config/forced.js', 'pkg/gen/a.js', 'src/commands/dist/a.js', 'untracked.js'];
    const skipped = ['config/loose.js', 'deleted.js', 'dist/a.js', 'gen/a.js', 'local.js', 'node_modules/a/a.js'];
    const app = packageWith({
      ...Object.fromEntries([...kept, ...skipped].map((name) => [name, CLEAN])),
      '.gitignore': 'gen/\nconfig\n',
      'pkg/.gitignore': '!gen/\n',
      excludes: 'local.js\n',
    });
    app.git('init', '-q');
    app.git('config', 'core.excludesFile', app.path('excludes'));
    app.git('add', '-f', 'config/forced.js', 'deleted.js', 'dist');
    rmSync(app.path('deleted.js'));
    symlinkSync('gone.js', app.path('dangling.js'));
    expect(Object.keys(app.check())).toEqual(kept);
    expect(Object.keys(app.check(['--staged']))).toEqual(['config/forced.js', 'deleted.js']);
    expect(Object.keys(app.check(['gen', 'dist', 'node_modules/a']))).toEqual([
      'dist/a.js',
      'gen/a.js',
      'node_modules/a/a.js',
    ]);
  });

  it('enters a submodule or a nested worktree only when it is named', () => {
    const app = packageWith({ 'a.js': CLEAN, 'shared/b.js': CLEAN });
    for (const args of [
      ['init', '-q'],
      ['add', '-A'],
      ['commit', '-qm', 'Start'],
    ])
      app.git('-C', 'shared', ...args);
    app.commitAll().git('worktree', 'add', '-q', '.worktrees/f', '-b', 'f');
    expect(Object.keys(app.check())).toEqual(['a.js']);
    expect(Object.keys(app.check(['shared']))).toEqual(['shared/b.js']);
    const { sources } = sourcesOf(app, 'a.js');
    expect(namesIn(app, sources.list())).toEqual(['a.js']);
    expect(namesIn(app, sources.listAll())).toEqual(['a.js', 'package.json', 'shared/b.js']);
  });

  it('lets the project search what a sparse checkout leaves out', () => {
    const app = packageWith({ 'lib/a.js': CLEAN, 'web/b.js': RACY }).commitAll();
    app.git('sparse-checkout', 'set', 'lib');
    expect(app.check()).toEqual({ 'lib/a.js': [] });
    const { files, sources } = sourcesOf(app, 'lib/a.js');
    expect(files.textOf([...files.paths].at(-1))).toBe(RACY);
    expect(sources.modelOf(app.path('web/b.js'))).toBe('it is not checked out');
  });

  it('says so when git fails, and walks the folders', () => {
    const app = packageWith({ 'db.js': RACY, '.git': 'gitdir: nowhere\n' });
    expect(app.singletons('check')).toMatchObject({ status: 1, stderr: expect.stringContaining('is walked') });
    expect(app.singletons('check', '--staged')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^singletons: git/),
    });
  });
});

it('takes the repositories below a folder that is in none, and .gitignore files that take a folder back', () => {
  const app = packageWith({
    '.gitignore': 'gen/\n',
    'pkg/.gitignore': '!gen/\n',
    'pkg/gen/a.js': CLEAN,
    'one/b.js': CLEAN,
  });
  app.git('init', '-q', 'one');
  expect(Object.keys(app.check())).toEqual(['one/b.js', 'pkg/gen/a.js']);
});

describe('a snapshot', () => {
  it('has the files as the index or the commit does, and follows imports of those that the disk has lost', () => {
    const app = packageWith({
      'tsconfig.json': { compilerOptions: { paths: { '@data/*': ['./src/data/*'] } } },
      'src/main.ts': 'committed',
      'src/data/db.ts': CLEAN,
    }).commitAll();
    app.write({ 'src/main.ts': 'staged' }).git('add', '-A');
    app.write({ 'src/main.ts': 'on disk', 'src/untracked.ts': CLEAN });
    rmSync(app.path('src/data'), { recursive: true });
    for (const [commit, text] of [
      [undefined, 'staged'],
      ['HEAD', 'committed'],
    ]) {
      const { sources, resolver } = sourcesOf(app, 'src/data/db.ts', new Snapshot({ root: app.root, commit }));
      expect(namesIn(app, sources.list())).toEqual(['src/data/db.ts', 'src/main.ts']);
      expect(['main', 'untracked'].map((name) => sources.textOf(app.path(`src/${name}.ts`)))).toEqual([text, '']);
      for (const specifier of ['./data/db.js', '@data/db']) {
        expect(namesIn(app, resolver.targetsOf(app.path('src/main.ts'), specifier).sure)).toEqual(['src/data/db.ts']);
      }
    }
  });
});

describe('a hook that changes folder', () => {
  it.each(['.', 'linked'])('blocks each way of committing in the work tree %s', (cwd) => {
    const app = packageWith({ 'web/src/db.js': CLEAN }).commitAll();
    app.git('worktree', 'add', '-q', 'linked');
    app.write({ '.git/hooks/pre-commit': '#!/bin/sh\ncd web && exec "$NODE" "$BIN" check --staged src\n' });
    chmodSync(app.path('.git/hooks/pre-commit'), 0o755);
    const run = (...args) => app.run('git', args, { cwd, env: { NODE: process.execPath, BIN } });
    const blocked = { status: 1, output: expect.stringContaining('src/db.js:4') };
    app.write({ [`${cwd}/web/src/db.js`]: RACY });
    expect(run('commit', '-am', 'All')).toMatchObject(blocked);
    expect(run('commit', '-m', 'One', 'web/src/db.js')).toMatchObject(blocked);
    run('add', 'web');
    expect(run('commit', '-m', 'Staged')).toMatchObject(blocked);
  });
});
