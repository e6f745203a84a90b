import { relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { allWrites } from '../src/model/accesses.js';
import { Codebase } from '../src/project/codebase.js';
import { everyReference } from '../src/rewrites/references.js';
import { surveyOf } from '../src/rewrites/survey.js';
import { parseModel } from '../src/standalone/parse.js';
import { projectOf } from './support/project.js';

const CART = { 'src/cart.ts': 'export let total = 0; export const other = 1; export default 2;' };

function usesIn(files, name = 'total', file = 'src/cart.ts') {
  const { project, model, root } = projectOf({ ...CART, ...files });
  return project
    .usesOfExport(model(file), name)
    .map((use) => `${relative(root, use.model.path)} ${use.model.textOf(use.node)}`);
}

describe('uses of an export', () => {
  it.each([
    [`import { total as sum } from './cart.js'; f(sum, (sum) => sum);`, 'sum'],
    [`import * as cart from './cart'; f(cart.total, cart.other);`, 'cart.total'],
    [`import * as cart from './cart'; const same = cart; f(same['total']);`, `same['total']`],
    [`import * as cart from './cart'; type T = typeof cart.total;`, 'cart.total'],
    [`import cart = require('./cart'); f(cart.total);`, 'cart.total'],
    [`f(require('./cart').total);`, `require('./cart').total`],
    [`const { total } = require('./cart'); f(total);`, 'total'],
    [`const cart = await import(/* lazy */ './cart'); f(cart.total);`, 'cart.total'],
    [`import('./cart').then(({ total: sum }) => sum);`, 'sum'],
    [`const [, cart] = await Promise.all([f(), import('./cart')]); f(cart.total);`, 'cart.total'],
    [`let cart; before(async () => { cart = await import('./cart'); }); f(cart.total);`, 'cart.total'],
    [`import * as cart from './cart'; vi.spyOn(cart, 'other'); f(vi.mocked(cart).total);`, 'vi.mocked(cart).total'],
    [`import { total } from '@/cart'; f(total);`, 'total'],
    [`type T = typeof import('./cart').total;`, 'total'],
  ])('follows %s', (code, use) => {
    expect(usesIn({ 'src/page.ts': code })).toEqual([`src/page.ts ${use}`]);
  });

  it('follows barrels, their cycles and the namespaces that they make', () => {
    const uses = usesIn({
      'src/a.ts': `export * from './cart'; export * from './b'; export * as cart from './cart';`,
      'src/b.ts': `export * from './a'; import { total } from './cart'; export { total as sum };`,
      'src/shadow.ts': `export * from './cart'; export const total = 5;`,
      'src/page.ts': `import { cart, sum } from './a'; import { total } from './shadow'; f(cart.total, sum, total);`,
    });
    expect(uses.sort()).toEqual(['src/page.ts cart.total', 'src/page.ts sum']);
  });

  it('follows CommonJS modules, whole and by name', () => {
    const files = {
      'lib.cjs': 'exports.total = 0;',
      'index.cjs': `module.exports = { lib: require('./lib.cjs') };`,
      'a.mjs': `import lib from './lib.cjs'; f(lib.total);`,
    };
    const viaIndex = { ...files, 'b.cjs': `f(require('./index.cjs').lib.total);` };
    expect(usesIn(viaIndex, 'total', 'lib.cjs')).toHaveLength(2);
    expect(usesIn(files, '*', 'lib.cjs')).toEqual([`index.cjs require('./lib.cjs')`, 'a.mjs lib']);
  });

  it('follows tsconfig paths through references and extends', () => {
    const uses = usesIn({
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': { extends: './base.json', include: ['src'] },
      'base.json': '{ /* shared */ "compilerOptions": { "paths": { "basket": ["./src/cart.ts"] }, } }',
      'src/page.ts': `import { total } from 'basket'; f(total);`,
    });
    expect(uses).toEqual(['src/page.ts total']);
  });

  it('follows a workspace package from its built entry point to its source', () => {
    const files = {
      'core/package.json': { name: '@shop/core', exports: { '.': { import: './dist/esm/index.js' } } },
      'core/src/index.ts': 'export let total = 0;',
      'web/page.vue': `<script setup>import { total } from '@shop/core'; f(total);</script>`,
    };
    expect(usesIn(files, 'total', 'core/src/index.ts')).toEqual(['web/page.vue total']);
  });

  it('sees earlier rewrites', () => {
    const { project, model, workspace } = projectOf({ ...CART, 'src/page.ts': '' });
    expect(project.usesOfExport(model('src/cart.ts'), 'total')).toEqual([]);
    workspace.accept(parseModel(model('src/page.ts').path, `import { total } from './cart'; f(total);`));
    expect(project.usesOfExport(model('src/cart.ts'), 'total')).toHaveLength(1);
  });

  it.each([
    `import * as cart from './cart'; f(cart);`,
    `import * as cart from './cart'; f(cart[key]);`,
    `import * as cart from './cart'; const { other, ...rest } = cart;`,
    `import * as cart from './cart'; vi.spyOn(cart, 'total', 'get');`,
    `import { total } from './cart'; f(total`,
    `import { total } from '@shop/unknown-alias'; f(total);`,
    `import * as cart from 'state/cart'; f(cart);`,
    `import { total } from './cart'; eval(code);`,
    `export const load = () => import('./cart');`,
    `f(import.meta.glob('./**/*.{ts,js}'));`,
    `f(require.context('.', true));`,
    'f(await import(`./${name}.js`));',
    `f((await import(name)).total);`,
    `for (const name of ['./cart.js']) f(await import(name));`,
    `vi.mock('./cart', async (real) => ({ total: (await real()).total }));`,
  ])('refuses %s', (code) => {
    expect(() => usesIn({ 'src/page.ts': code })).toThrow(/page\.ts/);
  });

  it.each([
    `f(await import(name));`,
    'f(await import(`./locales/${name}.js`));',
    `f(import.meta.glob('./pages/*.vue'));`,
    `import { other } from './cart'; f(other`,
    `import { total } from 'lodash'; f(total);`,
    `const Page = lazy(() => import('./cart'));`,
    `jest.mock('./cart', () => ({ ...jest.requireActual('./cart'), other: 2 }));`,
  ])('is not held up by %s', (code) => {
    expect(usesIn({ 'package.json': { dependencies: { lodash: '*' } }, 'src/page.ts': code })).toEqual([]);
  });

  it('refuses markup and automatic imports', () => {
    const page = `<script>import { total } from '$lib/cart';</script>{total}`;
    const files = { 'src/lib/cart.ts': 'export let total;', 'src/page.svelte': page };
    expect(() => usesIn(files, 'total', 'src/lib/cart.ts')).toThrow(/markup of .*page\.svelte/);
    expect(() => usesIn({ 'page.ts': 'f(total);' })).toThrow(/automatic import/);
    expect(() => usesIn({ 'page.vue': '<template>{{ total }}</template>' })).toThrow(/automatic import/);
  });

  it('refuses pages that import it, and only those', () => {
    const page = (name) => `<script type="module">import { ${name} } from '/src/cart.js';</script>`;
    expect(() => usesIn({ 'index.html': page('total') })).toThrow(/index\.html/);
    expect(() => usesIn({ 'src/a.astro': `---\nimport * as cart from './cart';\n---` })).toThrow(/a\.astro/);
    expect(usesIn({ 'index.html': page('other'), 'about.html': '<p>total</p>' })).toEqual([]);
  });

  it('lists what stands in for the module', () => {
    const { project, model } = projectOf({ ...CART, 'src/cart.native.ts': '', 'a.ts': `vi.mock('./src/cart');` });
    expect(project.readersOf(model('src/cart.ts'), 'total').standIns).toHaveLength(2);
  });
});

describe('a change of form', () => {
  function readersBeside(files) {
    const { project, model } = projectOf({ ...CART, ...files });
    return project.readersOf(model('src/cart.ts'), 'total').uses;
  }

  it.each([
    { 'a.html': '<p>{{ total }}</p>' },
    { 'a.json': { handler: 'src/cart.total' } },
    { 'a.json': { replace: './src/cart.ts' } },
    { 'a.ts': `f(load('./src/cart').total);` },
    { 'a.ts': `export default { alias: { basket: './src/stub.ts' } };`, 'src/stub.ts': 'export const total = 0;' },
    { 'a.ts': `declare module '@/cart' { export let total: number; }` },
    { 'a.ts': `f(load('cart').total);`, 'load.ts': 'export const load = (name) => require(name);' },
    { 'a.ts': `export * from 'basket';`, 'b.ts': `import { total } from './a'; f(total);` },
    { 'a.ts': `const total = (` },
  ])('is refused beside %j', (files) => {
    expect(() => readersBeside(files)).toThrow(Object.keys(files)[0]);
  });

  it.each([
    { 'a.json': { total: 'Total' } },
    { 'a.ts': `const total = 1; f(total, order.total, { total }, 'total', '/cart'); // total` },
    { 'a.ts': `import { total } from './b'; f(total);`, 'b.ts': 'export const total = 1;' },
    { 'a.vue': `<template><p>total {{ order.total }}</p></template>` },
    { 'tsconfig.json': { files: ['./src/cart.ts'] }, 'package.json': { private: true, main: './src/cart.ts' } },
  ])('is not held up by %j', (files) => {
    expect(readersBeside(files)).toEqual([]);
  });
});

describe('every reference to a public field', () => {
  function referencesBeside(decorator, files) {
    const panel = `${decorator} export class Panel { chart; draw() { this.chart = 1; } }`;
    const { project, model } = projectOf({ 'panel.ts': panel, ...files });
    return everyReference({ model: model('panel.ts'), survey: project }, allWrites(model('panel.ts'))[0].slot);
  }

  it.each([
    [`@Component({ templateUrl: './panel.html' })`, { 'panel.html': '<p *ngIf="chart"></p>' }],
    ['@Component({ template: `<p *ngIf="!chart"></p>` })', {}],
    ['', { 'page.html': '{{ panel.chart }}' }],
  ])('is not known under %j with %j', (decorator, files) => {
    expect(() => referencesBeside(decorator, files)).toThrow(/template/);
  });

  it('is known beside a page that only has the word', () => {
    expect(referencesBeside('', { 'page.html': '<p>A chart</p>' })).toHaveLength(1);
  });
});

describe('the project', () => {
  it('lists no files until it is asked something', () => {
    const listFiles = () => expect.unreachable();
    expect(surveyOf(new Codebase({ list: listFiles }))).toHaveProperty('usesOfExport');
  });

  it.each([
    [{ name: 'shop', main: 'dist/index.js' }, true, false],
    [{ name: 'shop', main: 'dist/index.js', private: true }, false, false],
    [{ name: 'shop', exports: { './*': './dist/*.js' } }, true, true],
    [{ name: 'shop', main: 'bundle/unknown.js' }, true, true],
    [{ name: 'shop', main: 'bundle/unknown.js', devDependencies: { 'electron-builder': '*' } }, false, false],
  ])('tells what %j publishes', (manifest, total, other) => {
    const files = { ...CART, 'package.json': manifest, 'src/index.ts': `export { total } from './cart.js';` };
    const { project, model } = projectOf(files);
    expect(['total', 'other'].map((name) => project.isPublished(model('src/cart.ts'), name))).toEqual([total, other]);
  });

  it('follows chains of imports', () => {
    const { project, model } = projectOf({
      'a.ts': `import './b'; import './types';`,
      'b.ts': `require('./a');`,
      'types.ts': `import type { A } from './a';`,
      'alone.ts': 'subtotal',
    });
    expect(['./b', './types'].map((specifier) => project.leadsBack(model('a.ts'), specifier))).toEqual([true, false]);
    expect(['types.ts', 'alone.ts'].map((name) => project.dependsOn(model(name), model('b.ts')))).toEqual([
      true,
      false,
    ]);
    expect(['total', 'subtotal'].map((word) => project.filesMentioning(word).length)).toEqual([0, 1]);
  });

  it.each([
    [{ lib: ['ES2020', 'DOM'] }, false],
    [{ target: 'es2017' }, false],
    [{ target: 'es2017', lib: ['es2017', 'ES2021.WeakRef'] }, true],
    [{ target: 'ESNext' }, true],
  ])('tells whether %j has WeakRef', (compilerOptions, has) => {
    const { project, model } = projectOf({
      ...CART,
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': { extends: './base', include: ['src'] },
      'base.json': { compilerOptions },
    });
    expect(project.hasWeakRef(model('src/cart.ts'))).toBe(has);
  });
});
