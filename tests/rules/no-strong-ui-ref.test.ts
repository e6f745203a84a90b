import { testRule } from '../support/rule-tester.js';

const reported = (messageId, code, rest = {}) => ({ code, errors: [{ messageId }], ...rest });
const keeping = (type, imports = '') =>
  `${imports} let last: ${type} | undefined; export function keep(value: ${type}) { last = value; }`;
const LATENT = { options: [{ includeLatent: true }] };
const KEEP = 'export function keep(el: HTMLElement) { last = el; }';
const LIST = 'let open: Element[] = []; export function add(el: Element) { open.push(el); }';

testRule('no-strong-ui-ref', {
  valid: [
    // Released.
    `let last; ${KEEP} export function forget() { last = null; }`,
    'let last; export function keep(el: HTMLElement | null) { last = el; }',
    'let last; export function within(el: Element, run) { const outer = last; last = el; try { run(); } finally { last = outer; } }',
    `let last; function keep(el: HTMLElement) { last = el; } export const Row = () => { keep(null!); };`,
    `const state = { last: null }; export function keep(el: Element) { state.last = el; } export const reset = () => Object.assign(state, { last: null });`,
    `let last; export function keep(el: Element) { last = { el }; } export function forget() { last.el = null; }`,
    `${LIST} export function remove(el) { open = open.filter((other) => other !== el); }`,
    `${LIST} export function remove() { open.pop(); }`,
    `${LIST} export function reset() { open.length = 0; }`,
    `import { pull } from 'lodash'; ${LIST} export const remove = (el) => pull(open, el);`,
    `${LIST} function prune() { open = open.filter((el) => el.isConnected); } new MutationObserver(prune).observe(document);`,
    'const byId = {}; export function add(id, el: Element) { byId[id] = el; } export function remove(id) { delete byId[id]; }',
    'const byId = {}; export function add(id, el: Element) { byId[id] = el; } export function remove(id) { byId[id] = null; }',
    `export class Tab extends HTMLElement { static all = new Set();
       connectedCallback() { Tab.all.add(this); } disconnectedCallback() { Tab.all.delete(this); } }`,
    'const rows = {}; export const row = (id) => h("tr", { ref: (el: Element) => { rows[id] = el; } });',
    // Weak.
    'const seen = new WeakSet(); export function add(el: Element) { seen.add(el); }',
    'const last = weakHolder(); export function keep(el: Element) { last.current = el; }',
    'let last; export function keep(el: Element) { last = new WeakRef(el); }',
    // Not long-lived.
    'export class Tip { show(el: Element) { this.anchor = el; } }',
    'export function track() { let last; return (el: Element) => { last = el; return () => last; }; }',
    'class Root { constructor(el: Element) { this.el = el; } } export const root = new Root(document.body);',
    `import { state } from './state'; export function keep(el: Element) { state.last = el; }`,
    // Not handed in.
    `let bubble; export function show() { bubble = document.createElement('div'); }`,
    `let bar; export function show() { bar = document.querySelector('#bar') as HTMLElement; }`,
    `let button; function bind(bar) { button = bar.querySelector('button'); } export const start = () => bind(document.body);`,
    // Not UI.
    'let last; export function keep(link: HTMLAnchorElement) { last = link.target; }',
    'let last; export function keep(ref: RefObject<HTMLElement>) { last = ref; }',
    'const all = []; export function keep(span) { span.setAttribute("id", 1); all.push(span); }',
    'let last; /** @param {Node} node */ export function keep(node) { last = node; }',
    'const Ring = Object.create(HTMLDivElement.prototype); Ring.attach = function (el: Element) { this.anchor = el; };',
    keeping('Node', `import type { Node } from 'estree';`),
    keeping('Event', 'interface Event { at: number }'),
    keeping('Editor', `import type { Editor } from './editor';`),
    'let last; export function keep(el: Element) { last = el.id; }',
    'let last; export function keep(step) { last = step.target; }',
    'class Job { static all = []; constructor() { Job.all.push(this); } }',
  ],
  invalid: [
    reported(
      'collection',
      `let all = []; function sweep() { all = all.filter((el) => el.isConnected); }
      export function add(el: Element) { sweep(); all.push(el); } export const close = () => queueMicrotask(sweep);`,
    ),
    reported(
      'collection',
      `import { focused } from './dom'; const all = []; function add(el: Element) { all.push(el); } export const open = () => add(focused());`,
    ),
    reported(
      'single',
      'let last; export function keep(opener) { last = opener; } export const restore = () => last?.focus();',
    ),
    reported(
      'collection',
      'const all = []; export function keep(el) { all.push(el); } export const hide = () => all.forEach((each) => (each.style.opacity = 0));',
    ),
    reported('single', 'let last; /** @param {HTMLElement} row */ export function keep(row) { last = row; }'),
    reported('single', 'let last; export const Row = () => <tr onClick={(e) => { last = e.target; }} />;', {
      filename: 'row.tsx',
    }),
    reported(
      'single',
      'let last; export function Row() { const ref = useRef(); useEffect(() => { last = ref.current; }); return <tr ref={ref} />; }',
      { filename: 'row.tsx' },
    ),
    reported(
      'single',
      'export class Tips { constructor() { if (Tips.instance) return Tips.instance; Tips.instance = this; } show(el: Element) { this.anchor = el; } }',
    ),
    reported('single', `let last; ${KEEP}`),
    reported('single', `let last; ${KEEP} export function keepToo(el: Element) { last = el; }`),
    reported('single', 'let last; export function keep(el: Element | null) { if (el) last = el; }'),
    reported('single', 'let last; export function keep(el: Element) { last = null; last = el; }'),
    reported('single', 'let last; export function keep(el) { el.classList.add("on"); last = el; }'),
    reported('single', 'let last; export function keep({ row }: { row: HTMLElement }) { last = row; }'),
    reported('single', 'let last; export function open() { last = document.activeElement; }'),
    reported('single', `let last; addEventListener('click', ({ target }) => { last = target; });`, LATENT),
    reported(
      'single',
      `let last; document.addEventListener('click', (e) => { last = e.target.closest('a'); });`,
      LATENT,
    ),
    reported(
      'single',
      'function create() { let last; return { keep(el: Element) { last = el; }, get: () => last }; } export const store = create();',
    ),
    reported('single', keeping('BrowserWindow', `import { BrowserWindow } from 'electron';`)),
    reported('single', keeping('Electron.WebContents')),
    reported('single', keeping('React.MouseEvent')),
    reported('single', keeping('Host', `import { ElementRef as Host } from '@angular/core';`)),
    reported('single', keeping('Chart', `import { Chart } from 'chart.js';`), {
      settings: { singletons: { uiTypes: ['Chart'] } },
    }),
    reported(
      'single',
      'export class Toast extends React.Component { static current; componentDidMount() { Toast.current = this; } }',
    ),
    reported(
      'single',
      'let last; export function useAnchor() { const ref = useRef<HTMLElement>(null); useEffect(() => { last = ref.current; }); }',
    ),
    reported('collection', LIST),
    reported('collection', 'let open = []; export function add(el: Element) { open = [el, ...open].slice(0, 5); }'),
    reported(
      'collection',
      'const open = []; export function add(el: Element) { open.unshift(el); if (open.length > 5) open.length = 5; }',
    ),
    reported(
      'collection',
      'const open = []; export function add(el: Element) { open.push(el); while (open.length > 5) open.shift(); }',
    ),
    reported(
      'collection',
      `let open = []; function prune() { open = open.filter((el) => el.isConnected); }
       export function add(el: Element) { prune(); open.push(el); }`,
    ),
    reported(
      'collection',
      'const groups = {}; export function add(name, el: Element) { if (!groups[name]) groups[name] = []; groups[name].push(el); }',
    ),
    reported(
      'collection',
      'const all = new Map(); export class Tab extends HTMLElement { connectedCallback() { all.set(this.id, this); } }',
    ),
    reported('collection', 'const all = []; export default { mounted(el) { all.push(el); } };'),
    reported('collection', 'const all = []; export default { mounted() { all.push(this.$el); } };'),
    reported(
      'collection',
      `import { BrowserWindow } from 'electron'; const all = new Set();
       export function open() { const win = new BrowserWindow(); all.add(win); }`,
    ),
    reported('key', 'const sizes = new Map(); export function measure(el: Element) { sizes.set(el, el.clientWidth); }'),
  ],
});
