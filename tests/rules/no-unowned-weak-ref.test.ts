import { testRule } from '../support/rule-tester.js';

const filename = 'src/module.ts';
const fine = (name, code) => ({ name, code, filename });
const lost = (name, slot, code) => ({ name, code, filename, errors: [{ messageId: 'unowned', data: { slot } }] });
const bus = `const listeners = new WeakListeners(); function on(listener) { listeners.add(listener); }`;

testRule('no-unowned-weak-ref', {
  valid: [
    fine(
      'a copy that is put on the page',
      `export function f(row) { const copy = row.cloneNode(true); row.after(copy); return new WeakRef(copy); }`,
    ),
    fine(
      'a sentinel in a field',
      `class Probe { ref = new WeakRef({}); hasRun() { return this.ref.deref() === undefined; } }`,
    ),
    fine(
      'the argument beside the weak one, after a this parameter',
      `const all = []; function on(this: void, target, done) { all.push(new WeakRef(target)); } export const f = (el) => on(el, () => {});`,
    ),
    fine('handed in', `export const watch = (target) => new WeakRef(target);`),
    fine('a field', `class A { f = () => {}; ref = new WeakRef(this.f); }`),
    fine('stored on the spot', `class A { start() { add(new WeakRef((this.f = () => {}))); } }`),
    fine('a module function', `function f() {} export const ref = new WeakRef(f);`),
    fine(
      'named by the clean-up',
      `export function f() { const g = () => {}; add(new WeakRef(g)); return () => remove(g); }`,
    ),
    fine(
      'handed to unseen code',
      `export function f(el) { const g = () => {}; el.addEventListener('x', g); add(new WeakRef(g)); }`,
    ),
    fine(
      'needed after a yield point',
      `export async function f() { const c = new AbortController(); add(new WeakRef(c)); await work(); c.abort(); }`,
    ),
    fine('kept by the platform', `export const f = (url) => new WeakRef(new WebSocket(url));`),
    fine(
      'may attach itself',
      `export function f(host) { const view = new View(); view.mount(host); return new WeakRef(view); }`,
    ),
    fine(
      'registers itself',
      `class Tab { constructor(bar) { bar.add(this); } } export const f = (bar) => new WeakRef(new Tab(bar));`,
    ),
    fine('a sentinel', `export const probe = new WeakRef({});`),
    fine(
      'rebuilt on a miss',
      `let ref; export function get() { if (!ref?.deref()) ref = new WeakRef(new Table()); return ref.deref(); }`,
    ),
    fine(
      'a holder rebuilt on a miss',
      `const table = weakHolder(); export function get() { if (!table.current) table.current = new Table(); return table.current; }`,
    ),
    fine('an ordinary set', `const all = new Set(); const weak = new WeakListeners(); all.add(() => {});`),
    fine('a React ref', `const weak = weakHolder(); const ref = useRef(); ref.current = () => {};`),
    fine('an owned listener', `${bus} class Screen { draw = () => {}; open() { on(this.draw); } }`),
    fine(
      'a function that anchors its parameter',
      `const all = new WeakListeners(); function on(owner, f) { owner.kept = f; all.add(f); } on(document, () => {});`,
    ),
    { ...fine('a test of collection', `const ref = new WeakRef({ a: 1 });`), filename: 'src/a.test.ts' },
  ],
  invalid: [
    lost(
      'a parameter after a this parameter',
      'all',
      `const all = []; function on(this: void, { id }, listener) { all.push(new WeakRef(listener)); } on({}, () => {});`,
    ),
    lost(
      'a detached copy',
      'saved',
      `let saved; export function save(row) { saved = new WeakRef(row.cloneNode(true)); }`,
    ),
    lost(
      'a copy of data',
      'saved',
      `let saved; export function save(data) { saved = new WeakRef(structuredClone(data)); }`,
    ),
    lost(
      'an empty table that is filled later',
      'this.seen',
      `class A { seen = new WeakRef({}); mark(id) { const seen = this.seen.deref(); if (seen) seen[id] = true; } }`,
    ),
    lost(
      'a class that hands itself out only later',
      'ref',
      `class Tab { open(bar) { bar.add(this); } } export const ref = new WeakRef(new Tab());`,
    ),
    lost('a bound method', 'this.ref', `class A { start() { this.ref = new WeakRef(this.run.bind(this)); } }`),
    lost('a new object', 'refs', `const refs = []; export function f(x) { refs.push(new WeakRef(new Watcher(x))); }`),
    lost(
      'a local function, called once',
      'WeakRef',
      `export function f() { function g() {} g(); keep(new WeakRef(g)); }`,
    ),
    lost(
      'only registered for clean-up',
      'ref',
      `const r = new FinalizationRegistry(done); export function f() { const g = () => {}; const ref = new WeakRef(g); r.register(g, ref); }`,
    ),
    lost("a holder's first value", 'held', `export const held = weakHolder(() => {});`),
    lost('a numbered copy', 'held', `const held = weakHolder2(); export function f(a) { held.current = { a }; }`),
    lost(
      'a renamed import',
      'held',
      `import { weakHolder as weak } from './helpers'; const held = weak(); held.current = () => {};`,
    ),
    ...['add', 'push', 'unshift'].map((method) =>
      lost(method, 'this.all', `class A { all = new WeakListeners(); f() { this.all.${method}(() => {}); } }`),
    ),
    lost('through two functions', 'listeners', `${bus} const listen = (name, f) => on(f); listen('x', () => {});`),
    lost(
      'through a getter of the instance',
      'this.held',
      `class Cart { held = weakHolder(); static getInstance() {} watch(f) { this.held.current = f; } } Cart.getInstance().watch(() => {});`,
    ),
    lost(
      'through a setter',
      'this.held',
      `class Cart { held = weakHolder(); set onChange(f) { this.held.current = f; } } const cart = new Cart(); cart.onChange = () => {};`,
    ),
    lost(
      'a local closure through a function',
      'listeners',
      `${bus} export function open() { const draw = () => {}; on(draw); }`,
    ),
    lost(
      'a recursive function',
      'all',
      `const all = []; function on(f) { all.push(new WeakRef(f)); } export function g() { const tick = () => later(tick); on(tick); }`,
    ),
  ],
});
