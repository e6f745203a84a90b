import { describe, expect, it } from 'vitest';
import { evaluate, rewrite } from '../support/rewrite.js';
import { tearDown } from '../support/tear-down.js';

// The rewrites' texts are in the snapshot. tests/behaviour and tests/integration run such results.
const BUS = { 'bus.js': "import mitt from 'mitt';\nexport const bus = mitt();\n" };
const HUB = { 'hub.js': "import { EventEmitter } from 'node:events';\nexport const hub = new EventEmitter();\n" };
const STORE = {
  'store.ts': `const listeners = new Set<(count: number) => void>();
export const store = {
  subscribe(listener: (count: number) => void) {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};\n`,
};
const needing = (dependencies) => ({ 'package.json': { private: true, dependencies } });
const lines = (text, depth) => text.replaceAll('\n', `\n${'  '.repeat(depth)}`);

const effect = (body, { inputs = '[id]', before = '', top = '', name = 'Panel.jsx' } = {}) => ({
  [name]: `import { useEffect, useRef, useState } from 'react';
import { bus } from './bus.js';
import { store } from './store.js';
${top}
export function Panel({ id, onClose }) {
  const [count, setCount] = useState(0);${before && `\n  ${before}`}
  useEffect(() => {
    ${lines(body, 2)}
  }, ${inputs});
  return count;
}\n`,
  ...BUS,
  ...STORE,
});
const typedEffect = (body) => {
  const { 'Panel.tsx': text, ...rest } = effect(body, { name: 'Panel.tsx' });
  return { 'Panel.tsx': text.replace('onClose })', 'onClose }: Props)'), ...rest };
};
const setup = (body) => ({
  'Panel.vue': `<script setup>
import { onMounted, ref } from 'vue'
import { bus } from './bus.js'
import { store } from './store.js'

const count = ref(0)
${body}
</script>\n`,
  ...BUS,
  ...STORE,
});
const options = (body, vue = '^3.4.0') => ({
  'Panel.vue': `<script>
import { bus } from './bus.js'

export default {
  props: ['id'],
  ${lines(body, 1)}
}
</script>\n`,
  ...BUS,
  ...needing({ vue }),
});
const svelte = (body) => ({
  'Panel.svelte': `<script>
  import { onMount } from 'svelte';
  import { store } from './store.js';

  let count = $state(0);
  ${lines(body, 1)}
</script>\n`,
  ...STORE,
});
const plain = (members, { name = 'view.js', head = 'View', top = '' } = {}) => ({
  [name]: `import { hub } from './hub.js';
${top}
export class ${head} {
  ${lines(members, 1).replace(/ +$/gm, '')}
}\n`,
  ...HUB,
});
const angular = (members, version, head = 'Bell implements OnInit') => ({
  'bell.component.ts': `import { Component, OnInit } from '@angular/core';
import { Base } from './base';
import { Tickets } from './tickets';

@Component({ template: '' })
export class ${head} {
  latest = '';

  constructor(private tickets: Tickets) {}

  ${lines(members, 1).replace(/ +$/gm, '')}
}\n`,
  'base.ts': 'export class Base {\n  ngOnDestroy() {}\n}\n',
  'tickets.ts': `import { HttpClient } from '@angular/common/http';
import { Subject } from 'rxjs';
export class Tickets {
  arrived$ = new Subject<string>();
  constructor(private http: HttpClient) {}
  save() { return this.http.post('/tickets', {}); }
}\n`,
  ...needing({ '@angular/core': version }),
});
const ARRIVED = 'this.tickets.arrived$.subscribe((ticket) => (this.latest = ticket));';
const UNSEEN = 'this.unseen.changed$.subscribe(() => {\n    this.draw();\n  });';
const withUnseen = ({ 'bell.component.ts': text, ...rest }) => ({
  'bell.component.ts': `import { Unseen } from '@app/unseen';\n${text.replace('Tickets)', 'Tickets, private unseen: Unseen)')}`,
  ...rest,
});
const TAURI = "import { listen } from '@tauri-apps/api/event';";
const RESIZE = "window.addEventListener('resize', () => setCount(innerWidth));";
const CART = {
  'cart.ts': `class Cart {
  private readonly watchers: (() => void)[] = [];
  watchCart(watcher: () => void): void {
    this.watchers.push(watcher);
  }
  add() {
    for (const watcher of this.watchers) watcher();
  }
}
export const cart = new Cart();\n`,
};
const cartUser = (body) => `import { useEffect, useState } from 'react';
import { cart } from './cart.js';
export function Badge() {
  const [count, setCount] = useState(0);
  ${body}
  return count;
}\n`;

describe('rewrites', () => {
  it.each([
    ['an effect with two listeners', effect(`${RESIZE}\nbus.on('reset', () => setCount(0));`), 0, 1],
    ['an effect that adds under a condition', effect(`if (id) {\n  ${RESIZE}\n}`)],
    ['an effect that goes on after a condition', effect(`if (id) ${RESIZE}\nonClose();`)],
    ['an effect that adds in a loop', effect('for (const name of id) bus.on(name, () => setCount(0));')],
    ['an effect that adds after a timer', effect(`setTimeout(() => {\n  ${RESIZE}\n});`)],
    [
      'an effect that adds to a bus after a request',
      effect("fetch(id).then(() => {\n  bus.on('reset', () => setCount(0));\n});"),
    ],
    ['an effect that drops a remover', effect('store.subscribe((next) => setCount(next));')],
    [
      'an effect that drops a remover after a request',
      effect('fetch(id).then(() => {\n  store.subscribe(setCount);\n});'),
    ],
    ['an effect that returns another remover', effect(`${RESIZE}\nreturn store.subscribe(setCount);`)],
    [
      'an effect whose target is a ref',
      effect("box.current.addEventListener('scroll', () => setCount(1), true);", { before: 'const box = useRef();' }),
    ],
    ['an effect whose helper adds', effect(`function listen() {\n  if (!id) return;\n  ${RESIZE}\n}\nlisten();`)],
    [
      'an effect that is one expression',
      { 'Panel.jsx': effect('x')['Panel.jsx'].replace(/\{\n +x\n +\}/, RESIZE.slice(0, -1)) },
    ],
    [
      'an effect whose cleanup adds again',
      effect("const reset = () => setCount(0);\nbus.on('reset', reset);\nreturn () => bus.on('reset', reset);"),
      1,
    ],
    [
      'an effect whose cleanup passes a new closure',
      effect(`${RESIZE}\nreturn () => ${RESIZE.replace('add', 'remove')}`),
    ],
    ['a key listener in TypeScript', typedEffect("window.addEventListener('keydown', event => onClose(event.key));")],
    ['a typed bus in TypeScript', typedEffect("bus.on('count', (next) => setCount(next));")],
    [
      'an effect under another name',
      {
        'Panel.jsx': effect(RESIZE, { top: 'const useAnywhere = useEffect;' })['Panel.jsx'].replace(
          'useEffect(',
          'useAnywhere(',
        ),
      },
    ],
    [
      'an effect that may leave before its helper runs',
      effect(
        "function listen() {\n  bus.on('reset', reset);\n}\nif (!id) return;\nconst reset = () => setCount(0);\nlisten();",
      ),
    ],
    ['a watcher', setup('watch(count, (id) => {\n  bus.on(id, () => count.value++)\n}, { immediate: true })')],
    [
      'a removal ahead of its addition',
      plain(
        "show() {\n  hub.off('news', this.draw.bind(this));\n  hub.on('news', this.draw.bind(this));\n}\n\ndraw() {}",
      ),
    ],
    [
      'a subscription that is kept after a request',
      { ...setup("onMounted(async () => {\n  await fetch('/')\n  ticks$.subscribe(() => count.value++)\n})") },
    ],
    [
      'a method that wraps its listener',
      {
        'shelf.ts':
          "class Shelf {\n  follow(listener: (count: number) => void) {\n    window.addEventListener('shelf', () => listener(1));\n  }\n  unfollow(listener: (count: number) => void) {\n    window.removeEventListener('shelf', () => listener(1));\n  }\n}\n",
      },
    ],
    [
      'a factory',
      {
        'menu.js':
          "export function menu(node) {\n  document.addEventListener('click', () => node.remove());\n  return {\n    destroy() {\n      node.remove();\n    },\n  };\n}\n",
      },
    ],
    [
      'a class that inherits its end',
      plain("constructor() {\n  super();\n  hub.on('news', () => this.show());\n}", {
        head: 'View extends Base',
        top: 'class Base {\n  destroy() {}\n}',
      }),
    ],
    [
      'a class whose end waits',
      plain("constructor() {\n  hub.on('ack', () => this.done());\n}\n\nasync dispose() {\n  await this.flush();\n}"),
    ],
    [
      'a remover that must not run twice',
      {
        ...plain('constructor() {\n  hub.subscribe(() => this.show());\n}\n\ndispose() {}'),
        'hub.js':
          'const all = [];\nexport const hub = { subscribe(fn) { all.push(fn); return () => all.splice(all.indexOf(fn), 1); } };',
      },
    ],
    [
      'the top of `setup`',
      setup("bus.on('tick', () => count.value++)\nstore.subscribe((next) => (count.value = next))"),
      0,
      1,
    ],
    [
      '`onMounted`',
      setup(
        "onMounted(() => {\n  bus.on('tick', () => count.value++)\n  store.subscribe((next) => (count.value = next))\n})",
      ),
      0,
      1,
    ],
    [
      '`onMounted` with locals',
      setup("onMounted(() => {\n  const step = Math.random()\n  bus.on('tick', () => (count.value += step))\n})"),
    ],
    [
      'an async `onMounted`',
      setup(
        "onMounted(async () => {\n  const step = await fetch('/')\n  bus.on('tick', () => (count.value += step))\n  document.addEventListener('click', () => (count.value = step))\n})",
      ),
      0,
      1,
    ],
    [
      'a Nuxt hook',
      {
        'Panel.vue':
          "<script setup>\nconst count = ref(0)\nconst app = useNuxtApp()\napp.hook('page:finish', () => count.value++)\n</script>\n",
        ...needing({ nuxt: '^3.0.0' }),
      },
    ],
    [
      'options in Vue 3',
      options("mounted() {\n  bus.on('tick', (step) => this.add(step))\n},\nmethods: {\n  add() {}\n}"),
    ],
    [
      'options in Vue 2',
      options(
        "created() {\n  this.$nextTick(() => {\n    this.$root.$on('tick', this.add)\n  })\n},\nmethods: {\n  add() {}\n}",
        '^2.6.0',
      ),
    ],
    [
      'an event that depends on a prop, in Vue 2',
      options('mounted() {\n  bus.on(`${this.id}:tick`, this.add)\n},\nmethods: {\n  add() {}\n}', '^2.6.0'),
    ],
    [
      'an event that depends on a prop, in Vue 3',
      options('mounted() {\n  bus.on(`${this.id}:tick`, this.add)\n},\nmethods: {\n  add() {}\n}'),
    ],
    [
      'an async hook in options',
      options("async mounted() {\n  await this.add()\n  bus.on('tick', this.add)\n},\nmethods: {\n  add() {}\n}"),
    ],
    [
      'a component that is kept alive',
      options("activated() {\n  bus.on('tick', this.add)\n},\nmethods: {\n  add() {}\n}"),
    ],
    ["Svelte's `onMount`", svelte("onMount(() => {\n  window.addEventListener('resize', () => count++);\n});")],
    [
      "Svelte's async `onMount`",
      svelte("onMount(async () => {\n  window.addEventListener('resize', () => count++);\n  await fetch('/');\n});"),
    ],
    ["Svelte's `$effect`", svelte('$effect(() => {\n  store.subscribe((next) => (count = next));\n});')],
    ['the top of a Svelte script', svelte('store.subscribe((next) => (count = next));')],
    ['Angular 15', angular(`ngOnInit(): void {\n  ${ARRIVED}\n  ${ARRIVED}\n}`, '^15.0.0'), 0, 1],
    ['Angular 17', angular(`ngOnInit(): void {\n  ${ARRIVED}\n  ${ARRIVED}\n}`, '^17.0.0'), 0, 1],
    [
      'Angular after an `await`, with a base class',
      angular(`async ngOnInit() {\n  await 0;\n  ${ARRIVED}\n}`, '^17.0.0', 'Bell extends Base'),
    ],
    [
      'Angular with a notifier of its own',
      angular(
        `gone$ = new Subject();\n\nngOnInit() {\n  other.pipe(takeUntil(this.gone$)).forEach(log);\n  ${ARRIVED}\n}\n\nngOnDestroy() {\n  this.gone$.next();\n}`,
        '^17.0.0',
      ),
    ],
    ['a `$:` statement', svelte('$: if (count) store.subscribe((next) => (count = next));')],
    [
      'a `$:` statement whose listeners differ',
      svelte(
        'function follow(step) {\n  store.subscribe((next) => {\n    count = next + step;\n  });\n}\n$: follow(count);',
      ),
    ],
    ['a watcher that adds the same again', setup("watch(count, () => {\n  bus.on('tick', () => count.value++)\n})")],
    ['a remover that is promised', effect("listen('tick', () => setCount(1));", { top: TAURI })],
    [
      'a remover that is waited for',
      setup(`${TAURI}\nonMounted(async () => {\n  await listen('tick', () => count.value++)\n})`),
    ],
    ['a listener that is added while rendering', effect('onClose();', { before: RESIZE })],
    [
      'a field that is bound although it is an arrow',
      plain(
        "show = () => this.draw();\n\nconstructor() {\n  hub.on('news', this.show.bind(this));\n}\n\nclose() {\n  // eslint-disable-next-line unicorn/no-invalid-remove-event-listener\n  hub.off('news', this.show);\n}",
      ),
    ],
    [
      'a download',
      {
        'main.js':
          "import { ipcMain, session } from 'electron';\nsession.defaultSession.on('will-download', (event, item) => {\n  ipcMain.on('stop', () => item.cancel());\n  item.on('done', () => {\n    console.log('done');\n  });\n});\n",
      },
      1,
    ],
    [
      'Angular with streams of a service that is out of sight',
      withUnseen(
        angular(
          `ngOnInit() {\n  ${ARRIVED}\n  ${UNSEEN}\n  this.unseen.load().subscribe(() => this.draw());\n}`,
          '^17.0.0',
        ),
      ),
    ],
    [
      'Angular with a notifier that also fires in life',
      angular(
        `gone$ = new Subject();\n\nngOnInit() {\n  other.pipe(takeUntil(this.gone$)).forEach(log);\n  ${ARRIVED}\n}\n\nreset() {\n  this.gone$.next();\n}\n\nngOnDestroy() {\n  this.gone$.next();\n}`,
        '^17.0.0',
      ),
    ],
    [
      'Angular where a test builds the class by hand',
      { ...angular(`ngOnInit() {\n  ${ARRIVED}\n}`, '^17.0.0'), 'bell.spec.ts': 'new Bell(tickets);' },
    ],
    [
      'a Lit element',
      plain(
        "connectedCallback() {\n  super.connectedCallback();\n  window.addEventListener('resize', () => this.requestUpdate());\n}",
        { name: 'view.ts', head: 'View extends LitElement', top: "import { LitElement } from 'lit';\n" },
      ),
    ],
    [
      'a class that adds for each call',
      plain('follow(topic) {\n  hub.on(topic, (text) => this.show(text));\n}\n\ndispose() {\n  this.closed = true;\n}'),
    ],
    [
      'a class whose end drops the source',
      plain(
        "constructor() {\n  this.hub = hub;\n  this.hub.on('news', () => this.show());\n}\n\ndestroy() {\n  this.show();\n  this.hub = null;\n}",
      ),
    ],
    [
      'a class whose end counts its users',
      plain(
        "constructor() {\n  hub.on('news', () => this.show());\n}\n\ndestroy() {\n  if (--this.users > 0) return;\n  this.show();\n}",
      ),
    ],
    [
      'a class that starts and stops',
      plain("start() {\n  document.addEventListener('click', this.show.bind(this));\n}\n\nstop() {}"),
    ],
    [
      'an Electron window',
      {
        'main.js':
          "import { BrowserWindow, ipcMain } from 'electron';\nexport function open() {\n  const win = new BrowserWindow();\n  ipcMain.on('title', (event, title) => win.setTitle(title));\n  ipcMain.on('hide', () => win.hide());\n}\n",
      },
      0,
      1,
    ],
    [
      'a VS Code panel',
      {
        'panel.ts':
          "import * as vscode from 'vscode';\nexport function show(panel: vscode.WebviewPanel) {\n  vscode.workspace.onDidChangeTextDocument((change) => panel.webview.postMessage(change));\n}\n",
      },
    ],
    [
      'a connection',
      {
        'server.js':
          "import { hub } from './hub.js';\nserver.on('connection', (socket) => {\n  hub.on('news', (text) => socket.send(text));\n  socket.on('close', () => console.log('gone'));\n});\n",
        ...HUB,
      },
      1,
    ],
    [
      'a call that can be aborted',
      {
        'order.js':
          "export async function order(dish) {\n  const cancel = new AbortController();\n  window.addEventListener('cancel', () => cancel.abort());\n  const reply = await fetch(dish, { signal: cancel.signal });\n  return await reply.text();\n}\n",
      },
    ],
    [
      'a singleton with no removal',
      {
        ...CART,
        'Badge.jsx': cartUser(
          'useEffect(() => {\n    cart.watchCart(() => setCount(1));\n    cart.watchCart(() => setCount(2));\n  }, []);',
        ),
        'log.js': "import { cart } from './cart.js';\ncart.watchCart(() => console.log('changed'));\n",
      },
      'store',
    ],
    [
      'a list of widgets',
      plain(
        "static all = [];\n\nconstructor() {\n  this.root = document.createElement('p');\n}\n\nshow() {\n  View.all.push(this);\n}\n\ndestroy() {\n  this.root.remove();\n}",
      ),
      'ui',
    ],
    [
      'a table of elements',
      effect('rows.set(id, box.current);', { before: 'const box = useRef();', top: 'const rows = new Map();' }),
      'ui',
    ],
    [
      'a slot that holds a window',
      {
        'main.ts':
          "import type { BrowserWindow } from 'electron';\nlet target: BrowserWindow | null = null;\nexport function adopt(win: BrowserWindow) {\n  target = win;\n}\n",
      },
      'ui',
    ],
  ])('%s', (_, files, ...targets) => {
    const { text, refusal } = tearDown(files, ...targets);
    expect(refusal).toBeUndefined();
    expect(`\n${text}`).toMatchSnapshot();
  });

  it.each([
    [
      'a list',
      'const safe = (text) => listener(text);\n  all.push(safe);',
      'all = all.filter((each) => each !== listener);',
    ],
    ['a set', 'set.add(listener.bind(null));', 'set.delete(listener.bind(null));'],
  ])('mends the removal from %s of wrappers', (_, add, remove) => {
    const { text, reasons } = rewrite(
      'to-teardown',
      `let all = [];
const set = new Set();
export function listen(listener) {\n  ${add}\n}
export function unlisten(listener) {\n  ${remove}\n}
export function send(text) { for (const each of [...all, ...set]) each(text); }`,
      { path: 'bus.js' },
    );
    expect(reasons).toEqual([]);
    const { listen, unlisten, send } = evaluate(text);
    const heard = [];
    const [first, second] = ['first', 'second'].map((name) => () => heard.push(name));
    [first, second].forEach(listen);
    [first, () => {}].forEach(unlisten);
    send('news');
    expect(heard).toEqual(['second']);
  });

  it('gives way to `to-weak-ref` only when that is named alone, or where there is no end', () => {
    const text = (end) => `let shown;
export const title = () => shown?.title;
export class Card extends HTMLElement {
  ${end} {
    shown = this;
  }
}`;
    const after = (codemods, end) => rewrite(codemods, text(end), { path: 'card.js' }).text;
    const both = ['to-weak-ref', 'to-teardown'];
    expect(after(both, 'connectedCallback()')).toContain('if (shown === this) shown = undefined');
    expect(after(['to-weak-ref'], 'connectedCallback()')).toContain('weakHolder()');
    expect(after(both, 'select()')).toContain('weakHolder()');
  });

  it('keeps line ends, tabs and quotes', () => {
    const restyled = (text) => text.replaceAll('  ', '\t').replaceAll("'", '"').replaceAll('\n', '\r\n');
    const files = effect(`if (id) ${RESIZE}`);
    expect(tearDown({ ...files, 'Panel.jsx': restyled(files['Panel.jsx']) }).text).toBe(restyled(tearDown(files).text));
  });
});

describe('refuses', () => {
  const WIRING = {
    'wiring.js':
      'let done = false;\nexport function claim() {\n  const was = done;\n  done = true;\n  return !was;\n}\n',
  };
  const NEWS = "constructor() {\n  hub.on('news', () => this.show());\n}\n\ndestroy() {}";

  it.each([
    [
      'a flag in a ref',
      /only once/,
      effect(`if (ran.current) return;\nran.current = true;\n${RESIZE}`, { before: 'const ran = useRef(false);' }),
    ],
    ['a flag on the window', /only once/, effect(`if (!window.wired) {\n  window.wired = true;\n  ${RESIZE}\n}`)],
    ['a flag in state', /only once/, effect(`if (count) return;\nsetCount(1);\n${RESIZE}`, { inputs: '[count]' })],
    ['a count of instances', /only once/, effect(`if (users++ === 0) ${RESIZE}`, { top: 'let users = 0;' })],
    [
      'a set of what is wired',
      /only once/,
      effect(`if (wired.has(id)) return;\nwired.add(id);\n${RESIZE}`, { top: 'const wired = new Set();' }),
    ],
    [
      'a flag in another file',
      /only once/,
      { ...effect(`if (!claim()) return;\n${RESIZE}`, { top: "import { claim } from './wiring.js';" }), ...WIRING },
    ],
    [
      'a flag on an element that comes back',
      /only once/,
      plain(
        "connectedCallback() {\n  if (this.wired) return;\n  this.wired = true;\n  hub.on('news', () => this.show());\n}",
        { head: 'View extends HTMLElement' },
      ),
    ],
    ['a function of the module', /shared/, effect("bus.on('reset', log);", { top: 'function log() {}' })],
    ['a prop as the listener', /shared/, effect("window.addEventListener('blur', onClose);")],
    [
      'a method that is not bound',
      /shared/,
      plain("constructor() {\n  hub.on('news', this.show);\n}\n\nshow() {}\n\ndestroy() {}"),
    ],
    ['a listener that works for others', /outlive/, effect("bus.on('done', () => navigator.sendBeacon(id));")],
    [
      'a listener that is added at the end',
      /outlive/,
      plain("destroy() {\n  hub.on('faded', () => this.root.remove());\n}"),
    ],
    ['the last listener for errors', /ends the process/, plain(NEWS.replace('news', 'error'))],
    [
      'an object that is used after its end',
      /again after/,
      plain(`${NEWS}\n\nreset() {\n  this.destroy();\n  this.show();\n}`),
    ],
    [
      'an end that leaves early and sends the event',
      /still needs/,
      plain(
        NEWS.replace(
          'destroy() {}',
          "destroy() {\n  if (!this.root) return;\n  this.root.remove();\n  hub.emit('news');\n}",
        ),
      ),
    ],
    ['a class with no end', /no end/, plain(NEWS.replace('destroy', 'draw'))],
    [
      'the constructor of a React class',
      /mount the same instance again/,
      plain(NEWS, { head: 'View extends Component', top: "import { Component } from 'react';" }),
    ],
    [
      'an emitter with no known removal',
      /nothing in sight/,
      effect("feed.on('tick', () => setCount(1));", { top: "import { feed } from 'feed';" }),
    ],
    [
      'an `off` that takes no listener',
      /no caller|nothing in sight|already|could not/,
      {
        ...effect("bus.on('tick', () => setCount(1));"),
        'bus.js': 'export const bus = { on(name, fn) { socket.on(name, fn); }, off(name) { socket.off(name); } };',
      },
    ],
    [
      'a request',
      /would cancel/,
      angular('ngOnInit() {\n  this.tickets.save().subscribe(() => (this.latest = ""));\n}', '^17.0.0'),
    ],
    [
      'a stream that starts a write',
      /starts a write/,
      angular(
        'ngOnInit() {\n  this.tickets.arrived$.pipe(switchMap(() => this.tickets.save())).subscribe(() => this.draw());\n}',
        '^17.0.0',
      ),
    ],
    [
      'a subclass whose end would hide the new one',
      /would hide/,
      {
        ...angular(`ngOnInit() {\n  ${ARRIVED}\n}`, '^15.0.0'),
        'loud.ts':
          "import { Bell } from './bell.component';\nexport class Loud extends Bell {\n  ngOnDestroy() {}\n}\n",
      },
    ],
    [
      'a removal that the project calls on another object of the same name',
      /nothing in sight/,
      {
        ...effect("feed.on('tick', () => setCount(1));", { top: 'const feed = window.feed;' }),
        'other.js': "import { feed } from 'feed';\nfeed.off('tick', log);\n",
      },
    ],
    [
      "a listener for the program's own events that is added while rendering",
      /would miss/,
      effect('onClose();', { before: "bus.on('reset', () => setCount(0));" }),
    ],
    [
      'a base class that is out of sight',
      /out of sight/,
      angular(`ngOnInit() {\n  ${ARRIVED}\n}`, '^15.0.0', 'Bell extends Unknown'),
    ],
    [
      'a version of Vue that is not told',
      /which version/,
      options("mounted() {\n  bus.on('tick', () => this.add())\n}", '*'),
    ],
    [
      'a reply that is read after the call',
      /no end/,
      {
        'order.js':
          "export async function order(dish) {\n  const cancel = new AbortController();\n  window.addEventListener('cancel', () => cancel.abort());\n  return await fetch(dish, { signal: cancel.signal });\n}\n",
      },
    ],
    [
      'a result that an effect would take',
      /may use what/,
      { ...CART, 'Badge.jsx': cartUser('useEffect(() => cart.watchCart(log), []);') },
      'store',
    ],
    [
      'a slot that is read unchecked',
      /would fail/,
      plain('show() {\n  shown = this;\n}\n\ndestroy() {}', {
        top: 'let shown;\nexport const title = () => shown.title;',
      }),
      'ui',
    ],
    [
      "UI that is not the owner's",
      /caller|could not/,
      plain('show(host) {\n  shown = host;\n}\n\ndestroy() {}', { top: 'let shown;' }),
      'ui',
    ],
    [
      'a list whose positions count',
      /positions/,
      plain('show() {\n  this.id = all.length;\n  all.push(this);\n}\n\ndestroy() {}', { top: 'const all = [];' }),
      'ui',
    ],
  ])('%s', (_, reason, files, ...targets) => {
    const { text, refusal } = tearDown(files, ...targets);
    expect(refusal ?? text).toMatch(reason);
  });
});
