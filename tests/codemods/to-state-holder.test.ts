import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { fixProject, run } from '../support/fix-project.js';
import { projectOf } from '../support/project.js';
import { evaluate, rewrite } from '../support/rewrite.js';

const fix = (files) => fixProject('to-state-holder', files);

function expectKept(files) {
  const { after, reasons } = fix(files);
  expect(reasons).toEqual([]);
  expect(Object.values(after).join()).toContain('stateHolder');
  expect(run(after)).toEqual(run(files));
  expect(fix(after).changed).toBe(0);
  return after;
}

const LEVEL = `export let level = 'info';\nexport function setLevel(next: string) {\n  level = next;\n}\n`;
const CJS_LEVEL = `exports.level = 'info';\nexports.setLevel = (next) => {\n  exports.level = next;\n};\n`;
const STATIC_LEVEL = `export class Log {\n  static level = 'info';\n  static set(next: string) {\n    Log.level = next;\n  }\n}\n`;

const TYPED = {
  'every kind of write': `let n = 0, step = 1, label = 'n';
    export function run() {
      n++; n += step; [n, step] = [step, n]; ({ n = 5 } = { n: undefined as number | undefined });
      for (step of [7]) n *= step;
      const copy: typeof n = n;
      return { n, copy, label };
    }`,
  'narrowing and widening': `let user: { name: string } | null = null;
    let mode = Math.random() > 2 ? 'a' : 'b';
    let late!: number;
    let optional: string | undefined;
    export function run() {
      user = { name: 'x' }; mode = 'c'; late = 1; optional = 'o';
      return [user.name, mode, late + 1, optional.length];
    }`,
  'calls without a receiver or semicolons': `let hook = function (this: unknown, _?: unknown) { return this === undefined }
    export function run() {
      const seen = [hook()]
      hook = function (this: unknown) { seen.push(this === undefined); return true }
      hook()
      hook?.()
      hook\`tag\`
      if (seen) hook()
      return seen
    }`,
  'a bracketed value': `let n = (1 + 2) * 3;\nlet m = (4);\nexport function run() { n += m; m = 0; return n; }`,
  'literals inside the initial value': `let name = () => 'a';
    let isOn = () => false;
    let flags = { on: false, mode: 'a', list: [1], test: () => true };
    export function run() {
      name = () => 'b'; isOn = () => true; flags = { on: true, mode: 'b', list: [2], test: () => false };
      return [name(), isOn(), flags.on];
    }`,
  'private statics': `class Ids {
      static #last = 0;
      private static prefix?: string;
      static next() { this.#last += 1; Ids.prefix = 'id'; return Ids.prefix + Ids.#last; }
    }
    export const run = () => [Ids.next(), Ids.next()];`,
  'a public static that is called': `export class Log {
      static prefix = '>';
      static format = function (this: { prefix: string }, line: string) { return this.prefix + line; };
      static use(format: typeof Log.format) { Log.format = format; }
    }
    export function run() { Log.use(Log.format); return Log.format('x'); }`,
  'several exports in one statement': `export let a = 1, b = 2, c = 3;\nexport default a;
    export function run() { a++; c++; return [a, b, c]; }`,
};

describe('programs that run the same', () => {
  it.each(Object.entries(TYPED))('%s', (_, text) => void expectKept({ 'main.ts': text }));

  it('keeps strict types', () => {
    const texts = Object.values(TYPED).map((text) => fix({ 'main.ts': text }).after['main.ts']);
    const { paths } = projectOf(Object.fromEntries(texts.map((text, index) => [`${index}.ts`, text])));
    const program = ts.createProgram(paths, { strict: true, declaration: true, lib: ['lib.es2022.d.ts'], types: [] });
    expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  }, 30_000);

  it('updates importers, and keeps the copies that they take', () => {
    const after = expectKept({
      'log.ts': LEVEL,
      'index.ts': `export { level as current, setLevel } from './log';`,
      'main.ts': `import * as log from './log'; import { current, setLevel } from './index';
        export function run() { const { level } = log; setLevel('debug'); return { level, current, now: log.level }; }`,
    });
    expect(after['log.ts']).toContain(`const levelState = stateHolder('info');\nexport const level = levelState.view;`);
  });

  it.each([
    CJS_LEVEL,
    `module.exports = {\n  level: 'info',\n  setLevel(next) {\n    this.level = next;\n  },\n};\n`,
    `module.exports = { level: String(1), setLevel(next) { module.exports.level = next; } };\n`,
    `exports.setLevel = (next) => {\n  exports.level = next;\n};\n`,
  ])('holds the CommonJS export of %s', (text) => {
    expectKept({
      'log.cjs': text,
      'main.cjs': `const log = require('./log'); exports.run = () => [log.level, log.setLevel('x'), log.level];`,
    });
  });

  it.each([
    ['() => 2', 'now.current()'],
    ['function (this: unknown) { return this === undefined ? 2 : 3; }', '(0, now.current)()'],
  ])('calls what a setter is given as %s', (clock, call) => {
    const after = expectKept({
      'clock.ts': `export let now = () => Date.now();\nexport function setClock(source: () => number) { now = source; }`,
      'main.ts': `import { now, setClock } from './clock'; export function run() { setClock(${clock}); return now(); }`,
    });
    expect(after['main.ts']).toContain(`return ${call};`);
  });

  it('keeps a doc comment on the export', () => {
    expect(fix({ 'log.ts': `f();\n/** How much. */\n${LEVEL}` }).after['log.ts']).toContain(
      '/** How much. */\nexport const level',
    );
  });

  it('ends the stale copy of a destructured require', () => {
    const main = `const { level, setLevel } = require('./log'); exports.run = () => (setLevel('debug'), level);`;
    const files = { 'log.cjs': CJS_LEVEL, 'main.cjs': main };
    expect([run(files), run(fix(files).after)]).toEqual(['info', 'debug']);
  });

  it('gives a static a view, unless another file assigns to it', () => {
    const main = (body) => `import { Log } from './log'; export function run() { ${body}; return Log.level; }`;
    expect(expectKept({ 'log.ts': STATIC_LEVEL, 'main.ts': main(`Log.set('x')`) })['log.ts']).toContain(
      'static readonly level = levelState.view;',
    );
    expect(expectKept({ 'log.ts': STATIC_LEVEL, 'main.ts': main(`Log.level = 'x'`) })['log.ts']).toContain(
      `static readonly level = stateHolder('info');`,
    );
  });
});

describe('the text', () => {
  const text = (code, path = 'a.js') => rewrite('to-state-holder', code, { path }).text;

  it.each([
    [`/** @type {{ a: 1 }} Why. */\nlet x;`, `/** @type {{ current: { a: 1 }, reset(): void }} Why. */`],
    [`let x = []; export const add = (y) => x.push(y);`, `const x = stateHolder([], () => []);`],
    [`f();\n// why\nlet x = 1; // unit`, `// why\nconst x = stateHolder(1); // unit`],
    [`var x = 1;`, `const x = stateHolder(1);`],
  ])('of %s', (declaration, held) => {
    expect(text(`${declaration}\nexport function set(y) { x = y; }`)).toContain(held);
  });

  it('renames both tags of an element', () => {
    expect(
      text(`let Icon = A; export const set = (y) => { Icon = y; }; export const f = () => <Icon>.</Icon>;`),
    ).toContain('<Icon.current>.</Icon.current>');
  });

  it('merges into a copy', () => {
    const code = `const defaults = { size: 1 }; export const options = (given) => Object.assign(defaults, given);`;
    const { options } = evaluate(text(code));
    expect([options({ size: 2 }), options({})]).toEqual([{ size: 2 }, { size: 1 }]);
  });
});

describe('markup', () => {
  const component = (extension, markup) => {
    const script = `<script${extension === 'vue' ? ' setup' : ''}>import { level } from './log';</script>`;
    const { after, reasons } = fix({ 'log.ts': LEVEL, [`page.${extension}`]: script + markup });
    return reasons[0] ?? after[`page.${extension}`].slice(script.length);
  };

  it.each([
    ['vue', `<template><p class="level" :level="level">level {{ a.level + level }}</p></template>`, 2],
    ['vue', `<template><p v-for="c in level" v-if="level === 'x'" /></template>`, 2],
    ['svelte', `{#if level}<p title="a {level}" on:click={() => 1}>level {level}</p>{/if}`, 3],
  ])('of %s: %s', (extension, markup, count) => {
    const parts = component(extension, markup).split('.current');
    expect([parts.join(''), parts.length - 1]).toEqual([markup, count]);
  });

  it('spells out a shorthand attribute', () => {
    expect(component('svelte', `<Badge on:x={() => 1} {level} />`)).toContain(' level={level.current} />');
  });

  it.each([
    ['vue', `<template><p v-for="level in all">{{ level }}</p></template>`],
    ['vue', `<template><List #row="{ level }">{{ level }}</List></template>`],
    ['vue', `<template><Badge :level /></template>`],
    ['vue', `<template><p :class="{ level }" /></template>`],
    ['vue', `<template lang="pug">p {{ level }}</template>`],
    ['svelte', `{#each all as level}{level}{/each}`],
    ['svelte', `{all.map((level) => level)}`],
    ['svelte', `<p class:level />`],
    ['svelte', `<p use:level={1} />`],
    ['svelte', `{$level}`],
  ])('is refused in %s: %s', (extension, markup) => {
    expect(component(extension, markup)).toMatch(/page\.(?:vue|svelte)/);
  });
});

describe('refusals', () => {
  const SET = 'export function set(y) { x = y; }';

  it.each([
    [{ 'index.ts': LEVEL, 'package.json': { name: 'log', main: 'dist/index.js' } }, /publishes/],
    [{ 'log.ts': LEVEL, 'a.test.ts': `vi.mock('./log', () => ({ level: 'x' }));` }, /mocks/],
    [{ 'log.ts': LEVEL, 'a.ts': `import * as log from './log'; (log as any).level = 1;` }, /assigns/],
    [{ 'log.ts': `import './a';\n${LEVEL}`, 'a.ts': `import { level } from './log'; f(level);` }, /cycle/],
    [{ 'a.js': `import './b.js'; var x = 1; ${SET}`, 'b.js': `import { set } from './a.js'; set(1);` }, /cycle/],
    [{ 'log.ts': `${LEVEL}export default level;`, 'a.ts': `import level from './log'; f(level);` }, /as the default/],
    [{ 'a.js': `set(0); var x = 1; ${SET}` }, /before its declaration/],
    [{ 'a.js': `var x = x || 1; ${SET}` }, /before its declaration/],
    [{ 'a.js': `if (a) { var x = 1; } ${SET}` }, /inner block/],
    [{ 'a.js': `let x // none yet\n[1].forEach(f); ${SET}` }, /semicolon/],
    [
      { 'a.js': `export class A { static m = A.n; static n = 0; static add() { A.n += 1; } }` },
      /before its declaration/,
    ],
    [
      {
        'a.cjs': `const set = () => { module.exports.on = true; }; module.exports = { on: false, set };`,
        'b.mjs': `import { set } from './a.cjs'; set();`,
      },
      /no longer find/,
    ],
    [{ 'a.js': `/** @param {string} a */\nlet x = (a) => a; ${SET}` }, /JSDoc/],
    [{ 'a.js': `let { x } = a; ${SET}` }, /plain/],
    [{ 'a.js': `let x = /* why */ 1; ${SET}` }, /comment/],
    [{ 'a.js': `let x = 1; ${SET} export const read = (code) => eval(code);` }, /eval/],
    [{ 'a.js': `let x = 1; function set(y) { x = y; }` }, /classic script/],
    [{ 'log.ts': LEVEL, 'a.ts': `import { level } from './log'; export const log = open(level);` }, /still go stale/],
    [{ 'a.js': `export class A { static title = ''; constructor(title) { A.title = title; } }` }, /instance's data/],
    [{ 'a.ts': `let x: string | null = 'a'; x.length; ${SET}` }, /narrowed/],
    [{ 'a.js': `export const all = []; export const add = (y) => all.push(y);` }, /in place/],
    [{ 'a.js': `export const set = (y) => { window.user = y; };` }, /global/],
    [{ 'a.cjs': `load((y) => { module.exports = y; });` }, /wait/],
    [{ 'a.cjs': `${CJS_LEVEL}exports.dump = () => JSON.stringify(exports);` }, /as a whole/],
    [{ 'a.cjs': `${CJS_LEVEL}exports.drop = () => delete exports.level;` }, /deleted/],
    [{ 'log.ts': STATIC_LEVEL, 'a.ts': `import { Log } from './log'; f(Log[key]);` }, /computed/],
    [{ 'log.ts': STATIC_LEVEL, 'a.ts': `import { Log } from './log'; const { level } = Log;` }, /another name/],
    [
      { 'log.ts': STATIC_LEVEL, 'a.ts': `import { Log } from './log'; class B extends Log {} f(B.level);` },
      /another name/,
    ],
    [{ 'a.js': `export class A { static n = 0; static add() { this.n += 1; } } class B extends A {}` }, /subclass/],
    [{ 'log.ts': `${STATIC_LEVEL}class Loud extends Log { static level = 'x'; }` }, /another name/],
    [{ 'a.js': `export class A extends Base { static n = 0; static add() { A.n += 1; } }` }, /base class/],
  ])('%j', (files, reason) => {
    const { reasons, changed } = fix(files);
    expect([reasons, changed]).toEqual([[expect.stringMatching(reason)], 0]);
  });

  it('refuses an export in a file that stands alone', () => {
    expect(rewrite('to-state-holder', LEVEL).reasons).toEqual([expect.stringContaining('out of sight')]);
  });
});
