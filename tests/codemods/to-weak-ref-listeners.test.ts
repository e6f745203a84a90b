import { describe, expect, it } from 'vitest';
import * as runtime from '../../src/runtime/index.js';
import { repairFile, rulesRepairedBy } from '../../src/standalone/repair.js';
import { collectGarbage, isCollected } from '../support/collect.js';
import { lint } from '../support/lint.js';
import { projectOf } from '../support/project.js';
import { evaluate, rewrite } from '../support/rewrite.js';

const busOf = (collection, add) => `const listeners = ${collection};
export function on(listener: (name: string) => void) { listeners.${add}(listener); }
export function emit(name: string) { for (const listener of listeners) listener(name); }`;
const [LIST, SET] = [
  busOf('[] as ((name: string) => void)[]', 'push'),
  busOf('new Set<(name: string) => void>()', 'add'),
];

const screen = (mount, rest = '') => `import { on } from './bus.js';
export class Screen {
  seen: string[] = [];
  mount(prefix = '') {
    ${mount}
  }
  draw(name: string) { this.seen.push(name); }
}
${rest}`;

function repair(files) {
  const { codebase, model, workspace } = projectOf(files);
  const options = { workspace, codebase, rules: rulesRepairedBy(['to-weak-ref']), runtimeFor: () => './helpers.js' };
  const { refused } = repairFile(model('bus.ts').path, options);
  const sources = Object.keys(files).filter((name) => name.endsWith('.ts'));
  return {
    ...files,
    ...Object.fromEntries(sources.map((name) => [name, model(name).text])),
    reasons: refused.map(({ reason }) => reason),
  };
}

function start(files) {
  const bus = evaluate(files['bus.ts'], { './helpers.js': runtime });
  return { ...bus, ...evaluate(files['screen.ts'], { './bus.js': bus }) };
}

async function seenAfterCollection(files) {
  const { Screen, emit } = start(files);
  const open = new Screen();
  open.mount('a');
  open.mount('b');
  await collectGarbage();
  emit('tea');
  return open.seen;
}

async function freesScreen(files) {
  const { Screen, emit } = start(files);
  const isFreed = await isCollected(() => {
    const closed = new Screen();
    closed.mount();
    return closed;
  });
  emit('tea');
  return isFreed;
}

const MOUNTS = [
  'on((name: string) => this.draw(name));',
  'on((name) => this.draw(prefix + name));',
  'on(this.draw.bind(this));',
  'const listener = (name: string) => this.draw(name); on(listener); on(listener);',
  `on(() => this.draw('first')); on(prefix === 'a' ? () => this.draw('second') : () => this.draw('third'));`,
  'this.follow(() => this.draw(prefix)); } private follow(listener: () => void) { on(listener);',
  'on(this.held); } held = (name: string) => { this.draw(name);',
];

// All cases run at once, to share their collections.
it('gives each listener, in an array or a set, to its screen', async () => {
  const check = async (bus, mount) => {
    const before = { 'bus.ts': bus, 'screen.ts': screen(mount) };
    const after = repair(before);
    const label = `${bus}\n${mount}`;
    expect(after.reasons, label).toEqual([]);
    const [was, is, ...freed] = await Promise.all([
      ...[before, after].map(seenAfterCollection),
      ...[before, after].map(freesScreen),
    ]);
    expect(is, label).toEqual(was);
    expect(freed, label).toEqual([false, true]);
    for (const name of ['bus.ts', 'screen.ts'])
      expect(lint(after[name], name, { preset: 'recommended' }), label).toEqual([]);
  };
  await Promise.all([LIST, SET].flatMap((bus) => MOUNTS.map((mount) => check(bus, mount))));
});

const SUBSCRIBE = `on(() => this.draw(''));`;

it.each([
  'export const main = new Screen();',
  'let main; export function open() { const made = new Screen(); made.mount(); main = made; } export function close() { main = null; }',
  'export class Router { private pages = [] as Screen[]; open() { this.pages.push(new Screen()); } }',
  'function make() { return new Screen(); } export default make();',
])('finds the holder of the screen in %s', (rest) => {
  expect(repair({ 'bus.ts': LIST, 'screen.ts': screen(SUBSCRIBE, rest) }).reasons).toEqual([]);
});

it('leaves a component that subscribes with nothing to report', () => {
  const bus = `export const bus = { listeners: [] as (() => void)[], subscribe(listener: () => void) { this.listeners.push(listener); },
    emit() { this.listeners.forEach((listener) => listener()); } };`;
  const tab = `import { bus } from './bus.js';
    export class Tab extends HTMLElement { connectedCallback() { bus.subscribe(() => this.remove()); } }`;
  const after = repair({ 'bus.ts': bus, 'tab.ts': tab });
  expect(lint(tab, 'tab.ts', { preset: 'recommended' })).toHaveLength(1);
  expect(lint(after['tab.ts'], 'tab.ts', { preset: 'recommended' })).toEqual([]);
});

it.each([
  [/`Screen.mount`.*nothing is seen to keep/, screen(SUBSCRIBE, 'export function open() { new Screen().mount(); }')],
  [/nothing is seen to keep/, screen(SUBSCRIBE, 'export function open() { const made = new Screen(); made.mount(); }')],
  [/nothing is seen to keep/, screen(SUBSCRIBE, 'const made = new Screen(); made.mount();')],
  [/nothing is seen to keep/, screen(SUBSCRIBE, 'class Sub extends Screen {} new Sub().mount();')],
  [/nothing is seen to keep/, screen(SUBSCRIBE, 'class Shell { page = new Screen(); } new Shell().page.mount();')],
  [
    /nothing is seen to keep/,
    screen(SUBSCRIBE, 'let last; export function open() { last = new Screen(); }').replace('mount(', 'start('),
  ],
  [/`audit`.*no object holds it/, screen(SUBSCRIBE, 'export function audit() { on(() => console.log(1)); }')],
  [/no object holds it/, screen(SUBSCRIBE, 'function log() {} on(log);')],
  [/meant to outlive it/, screen('on(() => console.log(1));')],
  [/can change/, screen('this.held = () => this.draw(prefix); on(this.held);')],
  [/not written out/, screen('[() => this.draw(prefix)].forEach(on);')],
  [/no caller/, 'export {};'],
])('refuses: %s (%#)', (reason, text) => {
  const files = { 'bus.ts': LIST, 'screen.ts': text };
  expect(repair(files)).toEqual({ ...files, reasons: [expect.stringMatching(reason)] });
});

it.each([
  ['is published', { 'package.json': '{ "name": "bus", "exports": "./bus.ts" }' }],
  ['lacks `WeakRef`', { 'tsconfig.json': '{ "compilerOptions": { "lib": ["es2019", "dom"] } }' }],
])('refuses where it %s', (reason, config) => {
  const files = { 'bus.ts': LIST, 'screen.ts': screen(SUBSCRIBE), ...config };
  expect(repair(files)).toEqual({ ...files, reasons: [expect.stringContaining(reason)] });
});

it('refuses an exported function when it has only one file', () => {
  expect(rewrite('to-weak-ref', LIST).reasons).toEqual([expect.stringContaining('every caller must be in sight')]);
});

describe('the unsubscribe suggestion', () => {
  const suggestionsFor = (text) =>
    lint(text, 'bus.ts', { preset: 'recommended' }).flatMap(({ suggestions }) => suggestions ?? []);

  it.each([
    LIST,
    SET,
    LIST.replace('const', 'let').replace(') { listeners.push', '): void { listeners.push'),
    `let listener: ((name: string) => void) | null = null;
     export function on(next: (name: string) => void) { listener = next; }
     export function emit(name: string) { listener?.(name); }`,
  ])('removes its own listener only (%#)', (before) => {
    const [{ fix }] = suggestionsFor(before);
    const after = before.slice(0, fix.range[0]) + fix.text + before.slice(fix.range[1]);
    const [{ on, emit }, seen] = [evaluate(after), []];
    const stopFirst = on((name) => seen.push(`first ${name}`));
    const stopSecond = on((name) => seen.push(`second ${name}`));
    stopFirst();
    stopFirst();
    emit('tea');
    stopSecond();
    emit('milk');
    expect(seen).toEqual(['second tea']);
    expect(lint(after, 'bus.ts', { preset: 'recommended' })).toEqual([]);
  });

  it('is not offered where the function already returns something', () => {
    expect(suggestionsFor(LIST.replace('listeners.push', 'return listeners.push'))).toEqual([]);
  });
});
