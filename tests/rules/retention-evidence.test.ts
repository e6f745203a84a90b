import { describe, expect, it } from 'vitest';
import { finders } from '../../src/findings/index.js';
import { Project } from '../../src/project/project.js';
import { projectOf } from '../support/project.js';

/** What a rule finds in the first of some files. */
function findingsIn(rule, files, switches = {}) {
  const { codebase, model } = projectOf(files);
  const own = model(Object.keys(files)[0]);
  return finders[rule](own, switches, new Project(own, () => codebase));
}

/** Each row is a fact, and two projects that differ in it: the first does harm and the second does not. */
function testTwins(rule, rows) {
  it.each(rows)('%s', (_, filesWith, harmful, harmless) => {
    const [finding, ...others] = findingsIn(rule, filesWith(harmful));
    expect(others).toEqual([]);
    expect(finding.data.why).not.toBe('');
    expect(finding.witness.at(-1).node).toBe(finding.node);
    expect(findingsIn(rule, filesWith(harmless))).toEqual([]);
  });
}

const BUS = { 'bus.js': `import mitt from 'mitt'; export const bus = mitt();` };
const onClick = (imports, body) => `${imports} document.addEventListener('click', () => { ${body} });`;

const ROW = `<script setup>import { bus } from './bus.js'; const n = ref(0); bus.on('tick', () => n.value++);</script>`;
const vueApp = (markup, script = '') => ({
  'Row.vue': ROW,
  'Shell.vue': `<script setup>import Row from './Row.vue';</script><template><Row /></template>`,
  'App.vue': `<script setup>import Row from './Row.vue'; import Shell from './Shell.vue';
    const on = ref(false); ${script}</script><template>${markup}</template>`,
  'main.js': `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app');`,
  ...BUS,
});

const reactApp = (effect, markup = '<Row id={id} />') => ({
  'Row.jsx': `import { useEffect, useState } from 'react'; import { useMount } from 'some-hooks';
    export function Row({ id }) { const [n, set] = useState(0); ${effect} return <p>{n}</p>; }`,
  'main.jsx': `import { createRoot } from 'react-dom/client'; import { Row } from './Row.jsx';
    function App() { const [id, setId] = useState(0); const [ready, setReady] = useState(false);
      useEffect(() => { load().then(() => setReady(true)); }, []);
      return <div onClick={() => setId(!id)}>${markup}</div>; }
    createRoot(document.body).render(<App />);`,
});
const RESIZE = `window.addEventListener('resize', () => set(1));`;

const view = (members, more = {}) => ({
  'view.js': `import { bus } from './bus.js'; import { Base } from './base.js'; export class View extends Base { ${members} }`,
  'base.js': 'export class Base {}',
  'main.js': onClick(`import { View } from './view.js';`, 'new View().close();'),
  ...BUS,
  ...more,
});

const angularApp = (body, loader = `() => import('./page').then((page) => page.Page)`) => ({
  'page.ts': `import { Component } from '@angular/core'; import { map, take } from 'rxjs'; import { Prefs } from './prefs';
    @Component({}) export class Page { constructor(private prefs: Prefs) {} ngOnInit() { ${body} } }`,
  'prefs.ts': `import { Injectable } from '@angular/core'; import { HttpClient } from '@angular/common/http';
    import { Subject } from 'rxjs';
    @Injectable({ providedIn: 'root' }) export class Prefs {
      theme$ = new Subject(); ready = false; busy = false;
      constructor(private http: HttpClient) {}
      start() { this.ready = true; this.busy = true; } stop() { this.busy = false; }
      themes() { return this.theme$.asObservable(); } fetch() { return this.http.get('/prefs'); } }`,
  'routes.ts': `export const routes = [{ path: 'page', loadComponent: ${loader} }];`,
});
const DRAW = 'subscribe(() => this.draw())';

const optionsApp = (options, more) => ({
  ...vueApp('<Row v-if="on" @click="on = !on" />'),
  'Row.vue': `<script>import { keyed } from './keyed.js'; export default { data: () => ({ n: 0 }), ${options} };</script>`,
  ...more,
});

describe('no-strong-listener-ref', () => {
  testTwins('no-strong-listener-ref', [
    [
      'a page of Electron requires through a window that it declares',
      (made) => {
        const files = reactApp(
          `useEffect(() => { const { ipcRenderer } = ${made}; ipcRenderer.on('a', () => set(1)); }, [id]);`,
        );
        const { 'Row.jsx': row, 'main.jsx': main } = files;
        return { 'Row.tsx': `declare var window: any; ${row}`, 'main.jsx': main.replace('Row.jsx', 'Row.tsx') };
      },
      `window.require('electron')`,
      `window.make('electron')`,
    ],
    [
      'a wrapper hands on a listener that is not its last argument',
      (body) => ({
        ...reactApp(''),
        'Row.jsx': `import { useEffect } from 'react'; import { unit } from './unit.js';
          export function Row({ id }) { useEffect(() => { unit.subscribe(() => show(id)); }, [id]); return <p />; }`,
        'unit.js': `import { writable } from 'svelte/store';
          class Setting { #store = writable(0); subscribe(run, invalidate) { ${body} } } export const unit = new Setting();`,
      }),
      'return this.#store.subscribe(run, invalidate);',
      'run(0);',
    ],
    [
      "a wrapper with the DOM's name is given a lasting target",
      (target) => ({
        ...reactApp(''),
        'Row.jsx': `import { useEffect } from 'react'; import * as dom from './dom.js';
          export function Row({ id }) { useEffect(() => { dom.addEventListener(${target}, 'a', () => show(id), {}); }, [id]); return <p />; }`,
        'dom.js':
          'export function addEventListener(target, type, run, options) { target.addEventListener(type, run, options); }',
      }),
      'window',
      'new Image()',
    ],
    [
      'a function that makes a root runs again',
      (start) => ({
        'main.js': `import Vue from 'vue'; import { bus } from './bus.js';
          function open() { new Vue({ data: () => ({ n: 0 }), created() { bus.on('a', () => this.n++); } }).$mount(); } ${start}`,
        ...BUS,
      }),
      onClick('', 'open();'),
      'open();',
    ],
    [
      'a component that is loaded on demand is only registered',
      (options) => ({
        'Row.vue': ROW,
        'main.js': `import Vue from 'vue'; if (isOn) new Vue({ ${options} }).$mount();`,
        ...BUS,
      }),
      `routes: [{ path: '/a', component: () => import('./Row.vue') }]`,
      `components: { row: () => import('./Row.vue') }`,
    ],
    [
      'what is kept is listened to',
      (use) => ({
        'link.js': `let last; export function link(peer) { last = peer; } export function beat() { ${use}; }`,
        ...vueApp('<Row v-if="on" @click="on = !on" />'),
        'Row.vue': `<script setup>import { beat, link } from './link.js'; link(make()); beat();</script>`,
      }),
      `last.notify('beat', 1)`,
      `last.off('beat', beat)`,
    ],
    [
      'a package that is also given the listener cannot remove it',
      (from) => ({
        ...vueApp('<Row v-if="on" @click="on = !on" />'),
        'Row.vue': `<script setup>import { track } from '${from}'; const n = ref(0); const draw = () => n.value++;
          track(draw); window.addEventListener('resize', draw);</script>`,
      }),
      'some-hooks',
      './out-of-sight.js',
    ],
    [
      'a listener is filed in a tuple',
      (body) => ({
        ...vueApp('<Row v-if="on" @click="on = !on" />'),
        'Row.vue': `<script setup>import { api } from './api.js'; const n = ref(0); api.watch('a', () => n.value++);</script>`,
        'api.js': `class Api { rows = []; watch(topic, run) { const row = [topic, run]; ${body} } } export const api = new Api();`,
      }),
      'this.rows.push(row); return () => this.rows.splice(this.rows.indexOf(row), 1);',
      'run(row);',
    ],
    [
      'the window that listeners are added for is made again',
      (again) => ({
        'main.js': `import { app, BrowserWindow, ipcMain } from 'electron'; let win = null;
          function open() { win = new BrowserWindow(); win.on('closed', () => { win = null; });
            ipcMain.on('hide', () => win.hide()); ipcMain.on('show', () => win.show()); }
          app.whenReady().then(open); ${again}`,
      }),
      `app.on('activate', () => { if (win === null) open(); });`,
      '',
    ],
    [
      'a target is taken out of an object that gets new ones',
      (taking) => ({
        'main.js': `import { frame } from './frame.js';
          document.addEventListener('click', (event) => { const { ${taking}; target.addEventListener('a', () => show(event.x)); });`,
      }),
      'body: target } = document',
      'view: target } = frame',
    ],
    [
      'an observer disconnects itself on its way to the add',
      (end) => ({
        'main.js': `import { bus } from './bus.js'; function start(box) { bus.on('a', () => box.draw()); }
          const observer = new MutationObserver(() => { const box = find(); if (box) { ${end} start(box); } });`,
        ...BUS,
      }),
      '',
      'observer.disconnect();',
    ],
    [
      'a hook of a session takes one listener',
      (hook) => ({
        'main.js': `import { ipcMain, session } from 'electron';
          ipcMain.on('a', (event, user) => { session.defaultSession.${hook} () => sign(user.name)); });`,
      }),
      `on('will-download',`,
      'webRequest.onBeforeSendHeaders({},',
    ],
    [
      "a service's stream has an end of its own",
      (operator) => ({
        ...angularApp('this.prefs.ready$.subscribe(() => this.draw());'),
        'prefs.ts': `import { Injectable } from '@angular/core'; import { first, skip, Subject } from 'rxjs';
          @Injectable({ providedIn: 'root' }) export class Prefs { all = new Subject(); ready$ = this.all.pipe(${operator}); }`,
      }),
      'skip(1)',
      'first()',
    ],
    [
      'a service gives a stream that is over at once',
      (stream) => ({
        ...angularApp('this.prefs.load().subscribe(() => this.draw());'),
        'prefs.ts': `import { Injectable } from '@angular/core'; import { EMPTY, Subject } from 'rxjs';
          @Injectable({ providedIn: 'root' }) export class Prefs { all = new Subject(); load() { return ${stream}; } }`,
      }),
      'this.all',
      'EMPTY',
    ],
    [
      'its neighbour is taken off again',
      (hiding) => ({
        'page.js': `import { bus } from './bus.js'; export function control(view) { let seen = 0;
          function onStop() { seen = 0; } function onKey() { seen = 1; }
          view.addEventListener('shown', () => { bus.on('stop', onStop); bus.on('key', onKey); });
          view.addEventListener('hidden', () => { ${hiding} }); }`,
        'main.js': `import { control } from './page.js'; control(document.body);`,
        ...BUS,
      }),
      `bus.off('key', onKey);`,
      '',
    ],
    [
      'a removal is of a function under another key',
      (key) =>
        view(`constructor() { super(); this.draw = this.draw.bind(this); bus.on('tick', this.draw); }
          draw() { this.n++; } close(part) { bus.off('tick', part.${key}); }`),
      'onTick',
      'draw',
    ],
    [
      "a mixin's method keeps what a component gives it",
      (body) =>
        optionsApp('mixins: [keyed], mounted() { this.bindKey(() => this.n++); }', {
          'keyed.js': `import { bus } from './bus.js';
            export const keyed = { methods: { bindKey(run) { ${body} } } };`,
        }),
      `bus.on('key', run); return () => bus.off('key', run);`,
      'run();',
    ],
    [
      'a plugin gives every component an object that keeps listeners',
      (body) =>
        optionsApp('mounted() { this.$jobs.track(() => this.n++); }', {
          'plugin.js': `import Vue from 'vue'; import { bus } from './bus.js';
            Vue.prototype.$jobs = { track(run) { ${body} } };`,
        }),
      `bus.on('job', run); return () => bus.off('job', run);`,
      'run();',
    ],
    [
      'a condition toggles, or only waits',
      (script) => vueApp('<Row v-if="on" />', script),
      'function flip() { on.value = !on.value; }',
      'function start() { on.value = true; }',
    ],
    [
      'a flag is given a computed value',
      (script) => vueApp('<Row v-if="shown" />', `const shown = ref(false); ${script}`),
      'function show(next) { shown.value = next; }',
      'function show() { shown.value = true; }',
    ],
    ['what v-show hides stays', (shown) => vueApp(`<Row v-if="store.tab === 1" ${shown} />`), '', 'v-show="on"'],
    [
      "a root's gate lets the shell in once",
      (tag) => vueApp(`<${tag} v-if="store.view === 'main'" />`),
      'Row',
      'Shell',
    ],
    [
      'a React state toggles, or only waits',
      (test) => reactApp(`useEffect(() => { ${RESIZE} }, []);`, `{${test} && <Row />}`),
      'id',
      'ready',
    ],
    ["an effect's input changes", (input) => reactApp(`useEffect(() => { ${RESIZE} }, [${input}]);`), 'id', 'set'],
    [
      'a hook out of sight runs with its component',
      (markup) => reactApp(`useMount(() => { ${RESIZE} });`, markup),
      '{id && <Row />}',
      '<Row />',
    ],
    [
      'a route is linked to, or only entered',
      (link) => ({
        'Row.vue': ROW,
        'routes.js': `import Row from './Row.vue'; export default [{ path: '/', redirect: '/rows' }, { path: '/rows', component: Row }];`,
        'menu.js': link,
        ...BUS,
      }),
      `export const open = (router) => router.push('/rows');`,
      '',
    ],
    [
      "a plugin's member of a Vue component lasts",
      (member) => ({
        ...vueApp('<Row v-for="n in rows" />'),
        'Row.vue': `<script>export default { mounted() { this.${member}.$on('tick', this.draw); }, methods: { draw() { fetch(url); } } };</script>`,
      }),
      '$hub',
      '$parent',
    ],
    [
      'a handler does something',
      (body) => view(`constructor() { super(); bus.on('a', () => this.draw()); } draw() { ${body} }`),
      'fetch(url);',
      '',
    ],
    [
      'a handler leaves once its object has ended',
      (guard) =>
        view(
          `constructor() { super(); bus.on('a', () => { ${guard} this.pane.draw(); }); } close() { this.pane = null; }`,
        ),
      '',
      'if (!this.pane) return;',
    ],
    [
      'a base class removes the listener',
      (body) =>
        view(`draw = () => fetch(url); constructor() { super(); bus.on('a', this.draw); }`, {
          'base.js': `import { bus } from './bus.js'; export class Base { close() { ${body} } }`,
        }),
      '',
      `bus.off('a', this.draw);`,
    ],
    [
      'another file removes all listeners of the event',
      (event) =>
        view(`constructor() { super(); bus.on('saved', () => this.draw()); }`, {
          'reset.js': `import { bus } from './bus.js'; export const reset = () => bus.off('${event}');`,
        }),
      'moved',
      'saved',
    ],
    [
      'the DOM adds a function once',
      (listener) => ({
        'main.js': onClick('function fit() { fetch(url); }', `window.addEventListener('resize', ${listener});`),
      }),
      '() => fit()',
      'fit',
    ],
    [
      'a source is replaced with its listeners',
      (renew) => ({
        'main.js': onClick(
          `import { connect } from 'wire'; let socket = connect();`,
          `${renew} socket.on('data', () => fetch(url));`,
        ),
      }),
      '',
      'socket = connect();',
    ],
    [
      "a singleton's method keeps its argument, whatever its name",
      (use) => ({
        'main.js': onClick(`import { cart } from './cart.js';`, use),
        'cart.js': `const all = new Set(); export const cart = { a(fn) { all.add(fn); }, b(fn) { all.delete(fn); }, c() { all.forEach((fn) => fn()); } };`,
      }),
      'const draw = () => fetch(url); cart.a(draw);',
      'const draw = () => fetch(url); cart.a(draw); setTimeout(() => cart.b(draw));',
    ],
    [
      'a helper leaves the removal to its caller, or sees to it',
      (timer) => ({
        'main.js': onClick(`import { follow } from './follow.js';`, 'follow(() => fetch(url));'),
        'follow.js': `export function follow(fn) { window.addEventListener('message', fn);
          const stop = () => window.removeEventListener('message', fn); ${timer} return stop; }`,
      }),
      '',
      'setTimeout(() => stop(), 500);',
    ],
    [
      'an object with no removal is given listeners again, or at start-up',
      (main) => ({
        'hooks.js':
          'const all = []; export function add(fn) { all.push(fn); } export function run() { all.forEach((fn) => fn()); }',
        'main.js': `import { add } from './hooks.js'; ${main}`,
      }),
      onClick('', 'add(() => fetch(url));'),
      'add(() => fetch(url));',
    ],
    [
      'a function of a set-up script is made for each component',
      (markup) => ({
        ...vueApp(markup),
        'Row.vue': `<script setup>function fit() { fetch(url); } window.addEventListener('resize', fit);</script>`,
      }),
      '<Row v-for="n in rows" />',
      '<Row />',
    ],
    [
      'an emitter of the project is shared, or made with its listener',
      (made) => ({
        'main.js': onClick(
          `import { Feed, feed } from './feed.js';`,
          `const own = ${made}; own.follow(() => fetch(url));`,
        ),
        'feed.js': `import { EventEmitter } from 'node:events';
          export class Feed extends EventEmitter { follow(fn) { this.on('a', fn); } leave(fn) { this.off('a', fn); } } export const feed = new Feed();`,
      }),
      'feed',
      'new Feed()',
    ],
    [
      'a condition picks a screen, or is configuration',
      (test) => vueApp(`<Row v-if="${test}" />`),
      `store.view === 'rows'`,
      'config.rows',
    ],
    [
      'the copies of a handler with no owner add up, or set the same state',
      (body) => ({ 'main.js': onClick('let count = 0;', `window.addEventListener('resize', () => { ${body} });`) }),
      'count++;',
      'count = 1;',
    ],
    [
      "a wrapper's channel is cleared by name",
      (channel) => ({
        'main.js': onClick(
          `import { ipcRenderer } from 'electron'; import { api } from './api.js';`,
          `ipcRenderer.removeAllListeners('${channel}'); api.saved(() => fetch(url));`,
        ),
        'api.js': `import { ipcRenderer } from 'electron'; export const api = { saved(fn) { ipcRenderer.on('saved', fn); }, stop(fn) { ipcRenderer.off('saved', fn); } };`,
      }),
      'moved',
      'saved',
    ],
    [
      "a list keeps a function, and a library's queue may not",
      (list) => ({
        'main.js': onClick(`import { jobs } from './jobs.js';`, 'jobs.put(() => fetch(url));'),
        'jobs.js': `import Queue from 'queue'; const all = ${list}; export const jobs = { put(fn) { all.push(fn); }, drop(at) { all.splice(at, 1); } };`,
      }),
      '[]',
      'new Queue()',
    ],
    [
      'an operator completes a stream',
      (operator) => angularApp(`this.prefs.theme$.pipe(${operator}).${DRAW};`),
      'map(String)',
      'take(1)',
    ],
    [
      "a service's method gives a subject, or one request",
      (method) => angularApp(`this.prefs.${method}().${DRAW};`),
      'themes',
      'fetch',
    ],
    [
      'an add waits for a flag that stays up',
      (flag) => angularApp(`if (!this.prefs.${flag}) this.prefs.theme$.${DRAW};`),
      'busy',
      'ready',
    ],
  ]);

  it('reports the listener of a component that is mounted once only under includeLatent', () => {
    const files = vueApp('<Row />');
    expect(findingsIn('no-strong-listener-ref', files)).toEqual([]);
    expect(findingsIn('no-strong-listener-ref', files, { includeLatent: true })).toMatchObject([{ data: { why: '' } }]);
  });

  it('sees that each debounce makes a new function', () => {
    const files = reactApp(`useEffect(() => { window.addEventListener('resize', _.debounce(() => set(1)));
      return () => window.removeEventListener('resize', _.debounce(set)); }, [id]);`);
    expect(findingsIn('no-strong-listener-ref', files)).toMatchObject([{ messageId: 'removesAnother' }]);
  });
});

const sheet = (open) => ({
  'sheet.js': `let last; export function open() { ${open} }`,
  'main.js': onClick(`import { open } from './sheet.js';`, 'open();'),
});
const MAKE = `const el = document.createElement('dialog'); last = el;`;
const CLOSE = `el.addEventListener('close', () => el.remove());`;

describe('no-strong-ui-ref', () => {
  it.each([
    ['only all at once', '', 1],
    ['as each ends', 'Tip.all.delete(this);', 0],
  ])('judges a library whose instances are taken off their list %s', (_, leave, count) => {
    const files = {
      'tip.js': `export class Tip { static all = new Set(); box = document.createElement('div');
        constructor() { Tip.all.add(this); } close() { this.box.remove(); ${leave} }
        static close() { Tip.all.forEach((one) => one.close()); Tip.all.clear(); } }`,
    };
    expect(findingsIn('no-strong-ui-ref', files)).toHaveLength(count);
  });

  testTwins('no-strong-ui-ref', [
    [
      "an object's method removes an element of its own",
      (removed) => ({
        ...sheet(''),
        'sheet.js': `class Voice { box = document.createElement('p'); reset() { ${removed}.remove(); } }
          let last; export function open() { last = new Voice(); last.reset(); }`,
      }),
      'this.box',
      `document.querySelector('.hint')`,
    ],
    [
      'what is stored comes from the component that leaves',
      (call) => ({
        'stage.ts': `let shown; function show(el: HTMLElement) { shown = el; }
          export function refresh(el) { show(el ?? pick()); }`,
        ...vueApp('<Row v-if="on" @click="on = !on" />'),
        'Row.vue': `<script setup>import { refresh } from './stage'; const box = ref(); ${call};</script>`,
      }),
      'refresh(box.value)',
      'refresh()',
    ],
    [
      'nothing calls the static method that empties a list',
      (more) => ({
        'tip.js': `export class Tip { static all = []; box = document.createElement('div');
          constructor() { Tip.all.push(this); } static dropAll() { Tip.all = []; } }`,
        'main.js': onClick(`import { Tip } from './tip.js';`, `${more} new Tip();`),
      }),
      '',
      'Tip.dropAll();',
    ],
    [
      'a view is taken out of its window',
      (close) => ({
        'main.js': `import { ipcMain, WebContentsView } from 'electron'; import { win } from './win.js'; let tab;
          ipcMain.on('open', () => { tab = new WebContentsView(); win.contentView.addChildView(tab); });
          ipcMain.on('close', () => { ${close} });`,
      }),
      'win.contentView.removeChildView(tab);',
      'tab.setVisible(false);',
    ],
    ['what the module makes is removed', (close) => sheet(`${MAKE} ${close}`), CLOSE, ''],
    ['what it makes once is shown again', (guard) => sheet(`${guard} ${MAKE} ${CLOSE}`), '', 'if (last) return;'],
    [
      'a chart is destroyed',
      (end) => ({
        ...sheet(''),
        'sheet.js': `import { Chart } from 'chart.js'; let last; export function open() { const chart = new Chart(); last = chart; ${end} }`,
      }),
      'setTimeout(() => chart.destroy());',
      '',
    ],
    [
      'a release runs only at the end',
      (event) => ({
        'rows.ts': 'export const rows = new Set(); export function add(row: HTMLElement) { rows.add(row); }',
        'main.ts': `${onClick(`import { add, rows } from './rows';`, 'add(pick());')} window.addEventListener('${event}', () => rows.clear());`,
      }),
      'beforeunload',
      'hashchange',
    ],
    [
      'a window is one of several, or the first',
      (start) => ({
        'main.js': `import { app, BrowserWindow, ipcMain } from 'electron'; let win; function open() { win = new BrowserWindow(); }
          ipcMain.on('open', () => open()); ${start}`,
      }),
      '',
      'app.whenReady().then(open);',
    ],
  ]);
});

describe('no-unbounded-cache', () => {
  const server = (key, type = 'string', more = '') => ({
    'cache.ts': `import { Size } from './size'; export const cache = new Map(); export function put(locale: ${type}) { cache.set(locale, 1); }`,
    'size.ts': 'export enum Size { Small }',
    'main.ts': `import express from 'express'; import { cache, put } from './cache'; express().get('/', (req) => put(${key})); ${more}`,
  });
  testTwins('no-unbounded-cache', [
    ['a key comes from a request', server, 'req.query.locale', `'en'`],
    ['an imported type has few values', (type) => server('req.query.size', type), 'string', 'Size'],
    [
      'its own file empties it only as the program loads',
      (more) => {
        const files = server('req.url', 'string', `import { reset } from './cache'; ${more}`);
        return { ...files, 'cache.ts': `${files['cache.ts']} export function reset() { cache.clear(); }` };
      },
      'reset();',
      'setInterval(reset);',
    ],
    ['another file evicts', (more) => server('req.url', 'string', more), '', 'setInterval(() => cache.clear());'],
  ]);
});
