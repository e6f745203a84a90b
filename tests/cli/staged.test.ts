import { rmSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CLEAN, packageWith, RACY } from '../support/command.js';

const counts = (found) => Object.fromEntries(Object.entries(found).map(([name, { length }]) => [name, length]));

describe('check --staged', () => {
  it('judges the index and not the work tree, on a first commit', () => {
    const app = packageWith({ 'bad.js': RACY, 'empty.js': '', 'good.js': CLEAN, 'removed.js': RACY });
    app.git('init', '-q');
    app.git('add', '-A');
    app.write({ 'bad.js': CLEAN, 'good.js': RACY, 'untracked.js': RACY });
    rmSync(app.path('removed.js'));
    expect(counts(app.check(['--staged']))).toEqual({ 'bad.js': 1, 'empty.js': 0, 'good.js': 0, 'removed.js': 1 });
  });

  it('follows renames, and leaves out deletions, links, build output and untouched files', () => {
    const app = packageWith({ 'old.js': RACY, 'deleted.js': RACY, 'untouched.js': RACY }).commitAll();
    expect(app.singletons('check', '--staged').status).toBe(0);
    app.git('mv', 'old.js', 'new.js');
    app.git('rm', '-q', 'deleted.js');
    symlinkSync('new.js', app.path('link.js'));
    app.write({ 'dist/out.js': RACY }).git('add', '-A');
    expect(counts(app.check(['--staged']))).toEqual({ 'new.js': 1 });
  });

  it('covers the repository from a subfolder, unless paths narrow it', () => {
    const app = packageWith({ 'sub/keep.js': CLEAN }).commitAll();
    app.git('config', 'diff.relative', 'true');
    app.write({ 'top.js': RACY, 'sub/db.js': RACY }).git('add', '-A');
    expect(counts(app.check(['--staged'], { cwd: 'sub' }))).toEqual({ 'sub/db.js': 1, 'top.js': 1 });
    expect(counts(app.check(['--staged', '.'], { cwd: 'sub' }))).toEqual({ 'sub/db.js': 1 });
    expect(counts(app.check(['--staged', '*.js']))).toEqual({ 'top.js': 1 });
  });

  it('takes odd file names', () => {
    const names = [
      '-dash.js',
      'a b.js',
      'línea 😀.js',
      'new\nline.js',
      '"quoted".js',
      '[id].js',
      ':colon.js',
      '$(x).js',
    ];
    const app = packageWith(Object.fromEntries(names.map((name) => [name, RACY])));
    app.git('init', '-q');
    app.git('add', '-A');
    expect(counts(app.check(['--staged']))).toEqual(Object.fromEntries(names.map((name) => [name, 1])));
  });
});
