import { testRule } from '../support/rule-tester.js';

const reported = (messageId, codes, options = {}) =>
  codes.map((code) => ({ code, options: [options], errors: [{ messageId }] }));

const DEFAULTS = 'const defaults = { size: 1, retry: { times: 3 }, tags: [] };';
const PRIVATE = ['let n = 0; export const next = () => ++n;', 'export class A { static #n = 0; f() { A.#n += 1; } }'];
const DELIBERATE = {
  reassignedExport: [
    'export let a = []; load().then((rows) => { a = rows; });',
    'module.exports = { a: 1, set(v) { this.a = v; } };',
  ],
  reassignedStatic: [
    'export class A { static nextId = 0; id = A.nextId++; }',
    'export class A { static rows; static async load() { A.rows = await read(); } }',
  ],
  mutatedExport: [
    'export const ports = {}; onConnect((port) => { ports[port.id] = port; });',
    'export class A { static plugins = []; static use(p) { this.plugins.push(p); } }',
  ],
  mutatedImport: [`import { config } from './config'; export function f(n) { config.workers = n; }`],
  writtenGlobal: [
    `import('hls').then((hls) => { window.Hls = hls; });`,
    'export function patch(log) { globalThis.fetch = (url) => log(url); }',
    'export class Server { constructor(port) { global.port = port; } }',
  ],
};

testRule('no-mutable-global-state', {
  valid: [
    'module.exports = { handler(command) { this.selected = command.path; } };',
    'module.exports = { digits() { const all = expand(); this.digits = () => all; return all; } };',
    `import * as sorter from './sorter'; export const f = (rows) => sorter.sort(rows);`,
    'export let frozen = false; export function freeze() { frozen = true; }',
    'export let app; export function setApp(value) { app = value; }',
    ...PRIVATE,
    ...Object.values(DELIBERATE).flat(),
    { code: 'export let db; beforeAll(() => { db = open(); });', filename: 'db.test.ts' },
    ...[
      'export let mode = 1; if (debug) mode = 2;',
      'export const byId = {}; rows.forEach((row) => { byId[row.id] = row; });',
      'export const table = new Map(); function add(k) { table.set(k, 1); } add(1); [2, 3].forEach(add);',
      'export let db; export const getDb = () => (db ??= open()); export function close() { db = undefined; }',
      'export class A { static instance; constructor() { A.instance = this; } }',
      'export class A { static set level(v) {} static f(v) { A.level = v; } }',
      'export const memo = new Map(); export function f(k) { if (!memo.has(k)) memo.set(k, g(k)); }',
      'export const state = reactive({ n: 0 }); export function f() { state.n++; }',
      'export const cart = { items: [], add(item) { this.items.push(item); } };',
      'const n = stateHolder(0); export const view = n.view; export function f() { n.current++; }',
      'export let parse = (s) => load(s); const load = (s) => { parse = heavy(); return parse(s); };',
      'const clock = { set: (f, ms) => setTimeout(f, ms) }; export function f(g, own = clock) { own.set(g, 1); }',
      'export function make() { let n = 0; return () => n++; }',
      `import router from './router'; export const go = (to) => router.push(to);`,
      `import merge from 'lodash/fp/merge'; ${DEFAULTS} export const f = (o) => merge(defaults, o);`,
      `${DEFAULTS} export function set(o) { Object.assign(defaults, o); }`,
      'const state = {}; export const save = (o) => Object.assign(state, o);',
      'const a = new Map(), b = new Map(); export function f(k, late) { const map = late ? a : b; map.set(k, 1); }',
      `${DEFAULTS} export function f() { const o = { ...defaults, retry: {} }; o.retry.times = 1; }`,
      `${DEFAULTS} export function f() { const o = { ...defaults }; o.retry = { ...o.retry }; o.retry.times = 1; }`,
      `${DEFAULTS} export function f(a) { let o = defaults; if (a) o = g(); else o = h(); o.size = 1; }`,
      `${DEFAULTS} export function f(a) { let o = defaults; if (o === defaults) o = { ...o }; o.size = 1; }`,
      `${DEFAULTS} export function f(a) { let o = defaults; if (a) o = { ...o }; if (a) o.size = 1; }`,
      'export const SIZES = [2, 1]; export const f = () => [...SIZES].sort();',
      'export function f(g) { window.onYouTubeIframeAPIReady = g; window.name = g.name; }',
      `export function f(shim) { if (typeof self.fetch !== 'function') { self.fetch = shim; self.Request = shim.R; } }`,
    ].map((code) => ({ code, options: [{ includePrivate: true, includeDeliberate: true }] })),
  ],
  invalid: [
    ...reported('reassignedExport', [
      'let a = 1; export const set = (v) => { a = v; }; export { a as b };',
      'export let a = 1; export function set(v) { if (a === v) return; a = v; }',
      'export let user; export function login(given) { if (user) return; user = given; }',

      'export let on = false; export function open() { if (!on) on = true; } export function shut() { on = false; }',
      'let a; exports.a = a; exports.set = (v) => { exports.a = a = v; };',
    ]),
    ...reported('staleExport', [
      'let a = 1; export default a; export function set(v) { a = v; }',
      'let client; module.exports = { client, connect() { client ??= open(); } };',
    ]),
    ...reported('replacedModule', ['load((rows) => { module.exports = rows; });']),
    ...reported('reassignedStatic', ['export class A { static key; constructor(key) { A.key = key; } }']),
    ...reported('mutatedExport', [
      'export const settings = { ui: {} }; export function f(v) { settings.ui.theme = v; settings.n = 1; }',
      'const seen = new Set(); module.exports = { seen, mark: (id) => seen.add(id) };',
      'export const rows = [{ n: 1 }]; export function f() { for (const row of rows) row.n++; }',
    ]),
    ...reported('mergedDefaults', [
      `${DEFAULTS} export class A { constructor(o) { this.o = Object.assign(defaults, o); } }`,
      `import _ from 'lodash'; ${DEFAULTS} export const f = (o) => _.merge(defaults, o);`,
      `${DEFAULTS} function extend(a, b) { for (const k in b) a[k] = b[k]; return a; } export const f = (o) => extend(defaults, o);`,
    ]),
    ...reported('shallowCopy', [
      `${DEFAULTS} export class A { reset() { this.form = { ...defaults }; } tag(t) { this.form.tags.push(t); } }`,
      `${DEFAULTS} export function f(t) { const o = Object.assign({}, defaults); o.tags.push(t); }`,
      `import { merge } from 'lodash'; ${DEFAULTS} export const f = (o) => merge({ ...defaults }, o);`,
    ]),
    ...reported('aliased', [
      `${DEFAULTS} export function f(o = defaults) { o.size++; }`,
      `${DEFAULTS} export function f(given) { const o = given ?? defaults; o.size *= 2; }`,
      `${DEFAULTS} export class A { options = defaults; resize(n) { this.options.size = n; } }`,
    ]),
    ...reported('reordered', [`export const SIZES = [1, 2]; export const f = () => SIZES.reverse();`]),
    ...reported('writtenGlobal', [
      'export function login(session) { (globalThis as any).user = session.user; }',
      'const g = globalThis; export function hit() { g.hits += 1; }',
    ]),
    ...reported('private', PRIVATE, { includePrivate: true }),
    ...Object.entries(DELIBERATE).flatMap(([id, codes]) => reported(id, codes, { includeDeliberate: true })),
  ],
});
