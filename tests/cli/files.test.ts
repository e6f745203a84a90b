import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BIN, jscodeshift, packageWith, RACY } from '../support/command.js';

const TEXT = `// café\n${RACY}`;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const SPELLINGS = {
  mark: (text) => Buffer.from(`\uFEFF${text}`),
  crlf: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  mixed: (text) => Buffer.from(text.replace('café\n', 'café\r\n')),
  shebang: (text) => Buffer.from(text.replace('// café', '#!/usr/bin/env node')),
  emoji: (text) => Buffer.from(text.replace('café', '👩‍👩‍👧 😀')),
  latin1: (text) => Buffer.from(text, 'latin1'),
  utf16le: (text) => utf16(`\uFEFF${text}`),
  utf16be: (text) => utf16(`\uFEFF${text}`).swap16(),
  unmarked: utf16,
};

describe('files as people have them', () => {
  it.each(Object.entries(SPELLINGS))('finds and rewrites alike, and keeps the spelling: %s', (_, spell) => {
    const app = packageWith({ 'clean.js': TEXT, 'other.js': spell(TEXT) });
    const found = app.check();
    expect(found['other.js']).toHaveLength(1);
    expect(found['other.js']).toEqual(found['clean.js']);
    expect(app.singletons('fix', '--runtime', 'inline').status).toBe(0);
    expect(app.read('clean.js')).not.toBe(TEXT);
    expect(readFileSync(app.path('other.js'))).toEqual(spell(app.read('clean.js')));
  });

  const UNREADABLE = {
    'syntax.js': ['let a;\nlet b = ;', /syntax\.js:2:9 .*syntax error/],
    'flow.js': ['// @flow\nlet a: ?string;', /flow\.js:\d+:\d+ .*Flow/],
    'annotated.js': ['function f(a: string) {}', /annotated\.js:1:\d+ .*Flow/],
    'script.vue': ['<template />\n<script>\nlet = = 1\n</script>', /script\.vue:3:\d+ .*syntax error/],
    'video.ts': [Buffer.of(0x47, 0x40, 0, 0x10, 0, 0, 0xb0), /video\.ts.*not text/],
    'cut.js': [utf16('\uFEFFlet a;').subarray(0, -1), /cut\.js.*UTF-16/],
    'large.js': [' '.repeat(11 * 1024 * 1024), /large\.js.*too large/],
    'brackets.js': ['['.repeat(20_000) + ']'.repeat(20_000), /brackets\.js.*too deeply/],
    'strings.js': ['["]",'.repeat(50_000) + ']'.repeat(50_000), /strings\.js.*too deeply/],
    'operators.js': [`${'!'.repeat(200_000)}a`, /operators\.js.*too deeply/],
    'branches.js': [`${'if (a) b;\nelse '.repeat(50_000)}c;`, /branches\.js.*too deeply/],
  };
  const unreadable = Object.fromEntries(Object.entries(UNREADABLE).map(([name, [content]]) => [name, content]));

  it.each(['check', 'fix'])('%s names each file that it cannot process, and does the others', (command) => {
    const { status, stdout, stderr } = packageWith({ ...unreadable, 'db.js': RACY }).singletons(command);
    expect(status).toBe(2);
    for (const [, cause] of Object.values(UNREADABLE)) expect(stderr).toMatch(cause);
    expect(stdout).toContain('1 finding in 1 file');
  });

  it('reads nesting up to the limit, and long flat code', () => {
    const app = packageWith({
      'deep.js': `export default ${'['.repeat(990)}${']'.repeat(990)}`,
      'flat.js': 'console.log(1)\n'.repeat(5000),
    });
    expect(app.check()).toEqual({ 'deep.js': [], 'flat.js': [] });
  });

  it.runIf(process.platform === 'linux')('works under ulimit -v', () => {
    const app = packageWith({
      'db.js': RACY,
      'dense.js': `x = [${'1,'.repeat(4_000_000)}]`,
      'deep.js': unreadable['brackets.js'],
    });
    const { status, stdout, stderr } = app.run('sh', [
      '-c',
      'ulimit -v 2000000; exec "$@"',
      'sh',
      process.execPath,
      BIN,
      'check',
    ]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/deep\.js.*too deeply.*\n.*dense\.js.*memory limit/);
    expect(stdout).toContain('1 finding in 1 file');
  });
});

describe('plain jscodeshift', () => {
  it('names a file that it cannot parse or decode, and leaves it alone', () => {
    const app = packageWith({
      'broken.js': `${RACY}}`,
      'latin1.js': SPELLINGS.latin1(TEXT),
      'utf16.js': SPELLINGS.utf16le(TEXT),
    });
    const before = app.contents();
    const output = app.must(process.execPath, jscodeshift('to-lazy', '.'));
    for (const name of ['broken', 'latin1', 'utf16']) expect(output).toMatch(new RegExp(`${name}\\.js.*skipped`));
    expect(app.contents()).toEqual(before);
  });

  it('rewrites the scripts of components', () => {
    const app = packageWith({
      'db.vue': `<template><p>é</p></template>\n<script>\n${RACY}</script>\n`,
      'db.svelte': `<script module>\n${RACY}</script>\n<p>é</p>\n`,
    });
    app.must(process.execPath, jscodeshift('to-lazy', '--no-babel', '--extensions=vue,svelte', '.'));
    expect(app.read('db.svelte')).toContain('eslint-plugin-singletons');
    expect(app.check()).toEqual({ 'db.svelte': [], 'db.vue': [] });
    expect(app.read('db.vue')).toMatch(/^<template><p>é<\/p><\/template>\n<script>\n[^]*\n<\/script>\n$/);
  });
});
