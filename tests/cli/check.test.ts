import { symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BIN, CLEAN, packageWith, RACY } from '../support/command.js';

const all = (names, text) => Object.fromEntries(names.map((name) => [name, text]));

describe('check', () => {
  it('exits with 0 on clean code and with 1 on a finding', () => {
    const app = packageWith({ 'clean.js': CLEAN, 'db.js': RACY });
    expect(app.singletons('check', 'clean.js')).toMatchObject({ status: 0, stdout: 'No findings (1 file checked).\n' });
    expect(app.singletons('check').status).toBe(1);
  });

  it('says so when it is given a file of another kind', () => {
    const app = packageWith({ 'DB.JS': RACY });
    expect(app.singletons('check', 'DB.JS')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('DB.JS  skipped'),
    });
  });

  it('reads every kind of source file', () => {
    const scripts = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx'].map((extension) => `db.${extension}`);
    const found = packageWith({
      ...all(scripts, RACY),
      'jsx-in.js': `${RACY}export const view = <p>it's {1}</p>;`,
      'decorated.ts': `${RACY}@Sealed export class A { constructor(@Inject() private b: B) {} }`,
      'sloppy.cjs': `${RACY.replace('export ', '')}with (Math) exports.getDb = getDb;\nreturn;`,
      'db.vue': `<template><p /></template>\n<script lang="ts">\n${RACY}</script>`,
      'db.svelte': `<script module>\n${RACY}</script>\n<p>{1}</p>`,
      'notes.md': RACY,
    }).check();
    expect(Object.values(found).map((messages) => messages.map(({ ruleId }) => ruleId))).toEqual(
      Array(13).fill(['singletons/no-racy-lazy-init']),
    );
  });

  it('skips what is ignored, installed, built or minified', () => {
    const skipped = [
      'node_modules/a/a.js',
      'dist/a.js',
      'build/a.js',
      '.next/a.js',
      'a.min.js',
      'types.d.ts',
      'tmp/a.js',
      'src/a.gen.js',
    ];
    const kept = ['.storybook/a.js', 'src/commands/build/a.js', 'src/kept.gen.js'];
    const app = packageWith({
      ...all([...skipped, ...kept], RACY),
      'bundle.js': 'var a=1;function b(){return a}'.repeat(200),
      'respaced.js': 'var a = 1; function b() { return a } '.repeat(200),
      '.gitignore': '/tmp\r\n*.gen.js\r\n',
      'src/.gitignore': '!kept.gen.js\n',
    });
    expect(Object.keys(app.check())).toEqual(kept);
    expect(Object.keys(app.check([], { cwd: 'src' }))).toEqual(kept.slice(1));
    expect(Object.keys(app.check(['tmp', 'dist/a.js']))).toEqual(['dist/a.js', 'tmp/a.js']);
  });

  it('takes globs, and names that only look like them', () => {
    const app = packageWith(all(['a/x.ts', 'a/y.js', 'a/node_modules/z.ts', 'b/[id].ts', 'b/i.ts'], CLEAN));
    expect(Object.keys(app.check(['./a/**/*.ts', 'b/[id].ts']))).toEqual(['a/x.ts', 'b/[id].ts']);
    expect(Object.keys(app.check(['.\\a\\**\\*.ts', 'b\\i.ts']))).toEqual(['a/x.ts', 'b/i.ts']);
    expect(Object.keys(app.check([app.path('{a,c}')]))).toEqual(['a/x.ts', 'a/y.js']);
  });

  it('checks a linked file once and survives a loop of links', () => {
    const app = packageWith({ 'src/db.js': RACY });
    symlinkSync('src/db.js', app.path('alias.js'));
    symlinkSync('..', app.path('src/loop'));
    symlinkSync('gone.js', app.path('dangling.js'));
    expect(Object.keys(app.check())).toEqual(['src/db.js']);
  });

  it('takes settings from a file', () => {
    const app = packageWith({
      'pin.ts':
        'let pinned: Gizmo | undefined;\nexport function pin(it: Gizmo) { pinned = it; }\nexport const show = () => pinned?.show();\n',
      'settings.json': { uiTypes: ['Gizmo'] },
    });
    expect(app.check()['pin.ts']).toEqual([]);
    expect(app.check(['--settings', 'settings.json'])['pin.ts']).toMatchObject([
      { ruleId: 'singletons/no-strong-ui-ref' },
    ]);
  });

  it('gives a tree that is spread over threads the same result, in order', () => {
    const names = Array.from({ length: 1200 }, (_, index) => `f${String(index).padStart(4, '0')}.js`);
    const app = packageWith(Object.fromEntries(names.map((name, index) => [name, index % 3 ? CLEAN : RACY])));
    const found = JSON.parse(app.run(process.execPath, [BIN, 'check', '--format', 'json']).stdout);
    expect(found.map(({ filePath, messages }) => [basename(filePath), messages.length])).toEqual(
      names.map((name, index) => [name, index % 3 ? 0 : 1]),
    );
  });
});
