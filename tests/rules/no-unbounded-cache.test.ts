import { testRule } from '../support/rule-tester.js';

const filename = 'src/module.ts';
const fine = (name, code) => ({ name, code, filename });
const grows = (name, slot, code) => ({
  name,
  code,
  filename,
  errors: [{ messageId: 'unbounded', data: { slot, why: '' } }],
});
const cache = `const cache = new Map(); export function put(url) { cache.set(url, load(url)); }`;

testRule('no-unbounded-cache', {
  valid: [
    fine(
      'UI, which has its own rule',
      `const sizes = new Map(); export function measure(el: HTMLElement) { sizes.set(el, el.offsetWidth); }`,
    ),
    fine(
      'listeners, which have their own rule',
      `const all = []; export function watch(listener: () => void) { all.push(listener); } export function emit() { for (const each of all) each(); }`,
    ),
    fine('cleared', `${cache} setInterval(() => cache.clear(), 1000);`),
    fine('replaced', `${cache.replace('const', 'let')} export function reset() { cache = new Map(); }`),
    fine('capped', `const cache = new Map(); export function put(url) { if (cache.size < 99) cache.set(url, 1); }`),
    fine('handed to unseen code', `${cache} sweep(cache);`),
    fine('exported, so that others may evict', `export ${cache}`),
    fine('weak', cache.replace('Map', 'WeakMap')),
    fine(
      'inside a weak map',
      `const all = new WeakMap(); export function put(view, key) { let own = all.get(view); if (!own) all.set(view, (own = new Map())); own.set(key, 1); }`,
    ),
    fine('prunes itself', `const all = new WeakListeners(); export function add(item) { all.add(item); }`),
    fine(
      'a trimmed history',
      `const past = []; export function note(text) { past.push(text); past.length = Math.min(past.length, 9); }`,
    ),
    fine('of one instance among many', `export class Page { cache = new Map(); put(url) { this.cache.set(url, 1); } }`),
    fine(
      'evicted through the getter',
      `export class S { static getInstance() {} cache = new Map(); put(url) { this.cache.set(url, 1); } static drop(url) { S.getInstance().cache.delete(url); } }`,
    ),
    fine(
      'keyed by an enum',
      `enum Size { S } const cache = new Map(); export function put(size: Size) { cache.set(size, 1); }`,
    ),
    fine(
      'called with constants only',
      `const cache = new Map(); function put(url) { cache.set(url, 1); } export const start = () => put('/a');`,
    ),
    fine(
      'filled from a constant',
      `const cache = new Map(); export function fill() { ['a', 'b'].forEach((key) => cache.set(key, 1)); }`,
    ),
  ],
  invalid: [
    grows('exported only for tests', 'cache', `/** Exported for tests. */ export ${cache}`),
    grows(
      "a factory's closure",
      'known',
      `function memoize(f) { const known = {}; return (text) => (known[text] ??= f(text)); } export const parse = memoize(read);`,
    ),
    grows(
      "keyed by an event's id",
      'done',
      `const done = new Set(); export function onMessage(event) { done.add(event.id); }`,
    ),
    grows('a map', 'cache', cache),
    grows('once for each collection', 'cache', `${cache} export function fail(url) { cache.set(url, null); }`),
    grows(
      'an object',
      'cache',
      `const cache = Object.create(null); export const get = (text) => (cache[text] ??= parse(text));`,
    ),
    grows('a list', 'past', `const past = []; export function note(text) { past.push({ text }); }`),
    grows(
      'made on first use',
      'cache',
      `let cache; export function put(url) { if (!cache) cache = new Map(); cache.set(url, 1); }`,
    ),
    grows(
      "a singleton's field",
      'this.cache',
      `class S { cache = new Map(); put(url) { this.cache.set(url, 1); } } export default new S();`,
    ),
    grows(
      'through a helper',
      'cache',
      `const cache = new Map(); function put(key) { cache.set(key, 1); } export const get = (data) => put(JSON.stringify(data));`,
    ),
    grows(
      'only read by a helper',
      'cache',
      `${cache} const count = (map) => map.size; export const report = () => count(cache);`,
    ),
    grows(
      'keyed by a file name',
      'cache',
      `const cache = new Map(); export function put(fileName) { cache.set(fileName, 1); }`,
    ),
  ],
});
