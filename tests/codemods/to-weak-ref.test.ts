import { beforeAll, describe, expect, it } from 'vitest';
import * as runtime from '../../src/runtime/index.js';
import { collectGarbage, isCollected } from '../support/collect.js';
import { lint } from '../support/lint.js';
import { evaluate, rewrite } from '../support/rewrite.js';

const rewritten = (text, options) => rewrite('to-weak-ref', text, options);
const load = (text) => evaluate(text, { './helpers.js': runtime });

const SHOW = 'export const shown = () => last?.id;';
const SLOT = `let last: HTMLElement | null = null; export function keep(el: HTMLElement) { last = el; }`;
const LIST = 'const all: HTMLElement[] = []; export function keep(el: HTMLElement) { all.push(el); }';

// Each exports `keep(element)` and `shown()`, which tells what is kept.
const PROGRAMS = {
  'a variable': [`${SLOT} ${SHOW}`],
  'a variable with no initialiser': [
    `let last: HTMLElement; export function keep(el: HTMLElement) { last = el; last.focus(); } ${SHOW}`,
  ],
  'a shorthand property': [`${SLOT} export const shown = () => ({ last }).last?.id;`],
  'a local copy': [
    `${SLOT} export function shown() { const el = last; if (!el) return; return [0].map(() => el.id)[0]; }`,
  ],
  'a static field': [
    `class Tips { static #last = null; static keep(el) { el.focus(); Tips.#last = el; } static shown = () => Tips.#last === null ? undefined : Tips.#last.id; }
    export const keep = (el) => Tips.keep(el); export const shown = () => Tips.shown();`,
    'module.js',
  ],
  'a field that the constructor empties': [
    `class Tips { private last: HTMLElement | null; constructor() { this.last = null; }
    keep(el: HTMLElement) { this.last = el; } shown() { return this.last !== null ? this.last.id : undefined; } }
    const tips = new Tips(); export const keep = (el: HTMLElement) => tips.keep(el); export const shown = () => tips.shown();`,
  ],
  'an array': [`${LIST} export const shown = () => all.length === 0 ? undefined : all.map((el) => el.id).join();`],
  'an array with a counting loop': [
    `${LIST} export function shown() { let ids; for (let i = 0; i < all.length; i++) ids = (ids ?? '') + all[i].id; return ids; }`,
  ],
  'a slot that is checked through a property': [`${SLOT} export const shown = () => (last?.id ? last.id : undefined);`],
  'a history that is filtered and trimmed by replacing it': [
    `let all: Element[] = []; export function keep(el: Element) { all = all.filter((each) => each.isConnected); all.push(el);
    if (all.length > 2) all = all.slice(-2); } export const shown = () => all[all.length - 1]?.id;`,
  ],
  'a map from names to elements': [
    `const byName = new Map<string, HTMLElement>(); export function keep(el: HTMLElement) { byName.set('last', el); }
    export const shown = () => byName.get('last')?.id;`,
  ],
  'an object from names to elements': [
    `const byName: Record<string, HTMLElement> = {}; export function keep(el: HTMLElement, name = 'last') { byName[name] = el; }
    export function shown(name = 'last') { const el = byName[name]; return el ? el.id : name === 'last' ? shown('constructor') : undefined; }`,
  ],
  'a capped history': [
    `const all: Element[] = []; export function keep(el: Element) { all.push(el); if (all.length > 2) all.shift(); }
    export const shown = () => all[all.length - 1]?.id && Array.from(all.values(), (el) => el.id).join();`,
  ],
  'a set': [
    `const all = new Set<Element>(); export function keep(el: Element) { all.add(el); }
    export function shown() { let ids; all.forEach((el) => { ids = (ids ?? '') + el.id; }); return ids; }`,
  ],
};

const element = (id) => ({ id, isConnected: true, focus: () => undefined });

async function history(text) {
  const [{ keep, shown }, a, b] = [load(text), element('a'), element('b')];
  const seen = [shown()];
  for (const next of [b, a, b]) {
    keep(next);
    seen.push(shown());
  }
  await collectGarbage();
  seen.push(shown());
  return [seen, a, b].map((value) => JSON.stringify(value));
}

async function releases(text) {
  const { keep, shown } = load(text);
  const isFreed = await isCollected(() => {
    const el = element('a');
    keep(el);
    return el;
  });
  return [isFreed, shown()];
}

describe.each(['./helpers.js', null])('with helpers from %s', (runtime) => {
  let outcomes;
  // All programs run at once, to share their collections.
  beforeAll(async () => {
    const outcomeOf = async ([name, [before, path = 'module.ts']]) => {
      const { text, reasons } = rewritten(before, { path, runtime });
      const [was, is, held, freed] = await Promise.all([
        history(before),
        history(text),
        releases(before),
        releases(text),
      ]);
      return [name, { path, text, reasons, was, is, held, freed }];
    };
    outcomes = new Map(await Promise.all(Object.entries(PROGRAMS).map(outcomeOf)));
  });

  it.each(Object.keys(PROGRAMS))('%s is the same while its UI lives, and lets it go', (name) => {
    const { path, text, reasons, was, is, held, freed } = outcomes.get(name);
    expect(reasons).toEqual([]);
    expect(is).toEqual(was);
    expect(held).toEqual([false, 'a']);
    expect(freed).toEqual([true, undefined]);
    expect(lint(text, path, { preset: 'recommended' })).toEqual([]);
  });
});

describe('a table that is never iterated', () => {
  it.each([
    ['const t: Map<Element, number> = new Map();', 't.set(el, 1)', 'const t = new WeakMap<Element, number>();'],
    ['const t = new Map();', 't.set(el, t.get(el) + 1)', 'const t = new WeakMap();'],
    ['const t = new Set<Element>();', 'if (!t.has(el)) t.add(el)', 'const t = new WeakSet<Element>();'],
  ])('%s needs no helper and no owner', (declaration, use, expected) => {
    const rest = ` export function keep(el: Element) { ${use}; el.remove(); }`;
    expect(rewritten(declaration + rest).text).toBe(expected + rest);
  });
});

it("keeps the file's style and comments", () => {
  const file = (...lines) => lines.join('\r\n');
  const body = (slot) => ['export function keep(el) {', '\tel.focus()', `\t${slot} = el // newest`, '}', ''];
  const { text } = rewritten(
    file('import "./a.js"', '', '// The opener.', 'let last = null // none yet', ...body('last')),
    { path: 'a.js' },
  );
  expect(text).toBe(
    file(
      'import "./a.js"',
      'import { weakHolder } from "./helpers.js"',
      '',
      '// The opener.',
      'const last = weakHolder(null) // none yet',
      ...body('last.current'),
    ),
  );
});

it.each([
  ['makes or copies it', `${SLOT} export const drag = (row: HTMLElement) => keep(row.cloneNode() as HTMLElement);`],
  ['makes or copies it', `${SLOT} export function start() { const el = document.createElement('p'); keep(el); }`],
  ['may not be part of the page', `import { build } from './build'; ${SLOT} export const start = () => keep(build());`],
  ['out of the page', `${SLOT} export function cut(row: HTMLElement) { keep(row); row.remove(); }`],
  ['out of the page', `${SLOT} export function paste(list: HTMLElement) { if (last) list.append(last); }`],
  ['out of the page', `${SLOT} export function wipe(list: HTMLElement) { list.innerHTML = ''; }`],
  ['would fail', `${SLOT} export const shown = () => last!.id;`],
  ['would fail', `${SLOT} export async function shown() { if (!last) return; await 0; return last.id; }`],
  ['would fail', `${SLOT} export function shown() { if (!last) throw new Error('none'); return last.id; }`],
  ['would fail', `${SLOT} const get = () => last; export const shown = () => get()!.id;`],
  [
    'would run again',
    'let last: Element | undefined; export function keep(el: Element) { if (!last) install(); last = el; }',
  ],
  ['after it has left', `${SLOT} export function refocus() { if (last) document.getElementById(last.id)?.focus(); }`],
  ['after it has left', `${SLOT} export function check() { if (last && !last.isConnected) closeMenu(); }`],
  ['is exported', `export ${SLOT}`],
  ['is public', 'class Tips { last?: Element; keep(el: Element) { this.last = el; } } export const tips = new Tips();'],
  ['starts with a value', 'let last: Element = document.body; export function keep(el: Element) { last = el; }'],
  ['no object', 'let last: Element | string | undefined; export function keep(el: Element) { last = el; }'],
  ['nothing owns an event', 'let last: Event | undefined; export function keep(event: Event) { last = event; }'],
  [
    'owns the record',
    'const all: object[] = []; export function keep(rows: { el: Element }[]) { for (const row of rows) all.push(row); }',
  ],
  ['owns the record', 'const all: object[] = []; export function keep(el: Element) { all.push({ el }); }'],
  [
    'anything else owns',
    `class Pop { static #all: Pop[] = []; el = document.createElement('p'); constructor() { Pop.#all.push(this); } }`,
  ],
  ['cannot offer', `${LIST} export const shown = () => all[all.length - 1].id;`],
  ['cannot offer', `${LIST} export const indexOf = (el: HTMLElement) => all.indexOf(el);`],
  ['cannot offer', `${LIST} export const number = () => all.map((el, index) => index);`],
  ['cannot offer', `${LIST} export const list = () => all;`],
  [
    'cannot offer',
    'const all: Element[] = []; export function keep(el: Element) { el.id = `row${all.length}`; all.push(el); }',
  ],
  [
    'would fail',
    'const t: Record<string, Element> = {}; export function keep(id: string, el: Element) { t[id] = el; } export const tag = (id: string) => t[id].tagName;',
  ],
  [
    'cannot offer',
    'const t: Record<string, Element> = {}; export function keep(id: string, el: Element) { t[id] = el; } export const ids = () => Object.keys(t);',
  ],
  ['is iterated', 'const t = new Map<Element, number>(); export function keep(el: Element) { t.set(el, t.size); }'],
  ['is iterated', 'const t = new Map<Element | string, number>(); export function keep(el: Element) { t.set(el, 1); }'],
])('refuses: %s (%#)', (reason, text) => {
  expect(rewritten(text)).toEqual({ text, reasons: [expect.stringContaining(reason)] });
});
