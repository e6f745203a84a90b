import { testRule } from '../support/rule-tester.js';

const reported = (messageId, code, rest = {}) => ({ code, errors: [{ messageId }], ...rest });
const EMIT = 'export function emit() { listeners.forEach((each) => each()); }';
const BUS = `let listeners = []; export function on(listener) { listeners.push(listener); } ${EMIT}`;
const HOOK = 'let hook; export function setOnOpen(fn) { hook = fn; } export function open() { hook?.(); }';
const effect = (body) =>
  `import { store } from './store'; export function useSize(set) { useEffect(() => { ${body} }); }`;
const element = (added, removed = '') => `import { store } from './store';
  export class Tab extends HTMLElement { draw() { paint(); } connectedCallback() { ${added} } disconnectedCallback() { ${removed} } }`;
const angular = (body, options = '') => `import { Router, ActivatedRoute } from '@angular/router';
  import { Prefs } from './prefs.service';
  @Component({ ${options} }) export class Page {
    private sub; private router = inject(Router);
    constructor(private prefs: Prefs, private route: ActivatedRoute) {}
    ngOnInit() { ${body} } }`;
const spool = (event, teardown = 'close() { this.file.close(); }') =>
  `class Spool { constructor() { process.on('${event}', () => this.flush()); } flush() { write(); } ${teardown} }`;
const OPEN = 'export function open() { return new Spool(); }';

testRule('no-strong-listener-ref', {
  valid: [
    `${spool('exit', '')} ${OPEN}`,
    `${spool('exit')} export const spool = new Spool();`,
    `${spool('exit')} function open() { return new Spool(); } export const spool = open();`,
    `${spool('exit', `close() { process.removeAllListeners('exit'); }`)} ${OPEN}`,
    `${BUS} export function off(listener) { listeners = listeners.filter((each) => each !== listener); }`,
    `${BUS} export function off(listener) { listeners.splice(listeners.indexOf(listener), 1); }`,
    'const listeners = []; export function on(listener) { listeners.push(listener); } export function flush() { listeners.splice(0).forEach((each) => each()); }',
    `const listeners = new Set(); ${EMIT} export function on(fn) { const bound = fn.bind(null); listeners.add(bound); return () => listeners.delete(bound); }`,
    `const listeners = new Set(); ${EMIT} export function on(fn) { const bound = fn.bind(null); listeners.add(bound); return bound; }
     export function off(bound) { listeners.delete(bound); }`,
    `let listeners = []; export function on(fn) { listeners.push({ fn }); } export function off(fn) { listeners = listeners.filter((each) => each.fn !== fn); }`,
    `const listeners = new WeakListeners(); export function on(listener) { listeners.add(listener); } ${EMIT}`,
    `const listeners = []; function on(listener) { listeners.push(listener); } on(console.log); ${EMIT}`,
    'export class Emitter { listeners = []; on(listener) { this.listeners.push(listener); } emit() { for (const each of this.listeners) each(); } }',
    'let listener; export function setListener(next: Function | null) { listener = next; } export function emit() { listener?.(); }',
    // Meant to stay.
    'let linesChanged; export const metrics = { assign: (counter) => (linesChanged = counter) }; export function count() { linesChanged.add(1); }',
    // Subscriptions that end.
    effect(
      `const fit = () => set(1); window.addEventListener('resize', fit); return () => window.removeEventListener('resize', fit);`,
    ),
    effect(`window.addEventListener('resize', () => set(1), { signal });`),
    effect('return store.subscribe(() => set(1));'),
    effect(`store.on('change', () => set(1)); return () => store.off('change');`),
    effect(`const socket = connect(); socket.on('data', () => set(1));`),
    effect(`window.addEventListener('resize', console.log);`),
    effect('store.subscribe(set.planId);'),
    element(`this.addEventListener('click', () => this.draw());`),
    element('store.addObserver(this);', 'store.removeObserver(this);'),
    element('// Held weakly.\n store.addObserver(this);'),
    element(
      `window.addEventListener('resize', this.draw, true);`,
      `window.removeEventListener('resize', this.draw, { capture: true });`,
    ),
    angular('this.prefs.load().subscribe(() => this.draw());'),
    angular('this.route.params.subscribe(() => this.draw());'),
    angular('this.prefs.theme$.pipe(takeUntilDestroyed()).subscribe(() => this.draw());'),
    angular('this.prefs.theme$.subscribe(() => this.draw());', 'providers: [Prefs]'),
    angular('this.sub = this.prefs.theme$.subscribe(() => this.draw()); } ngOnDestroy() { this.sub.unsubscribe();'),
    `export default { mounted() { this.$root.$on('saved', () => this.draw()); }, methods: { stop() { this.$root.$off('saved'); } } };`,
    effect(`store.onFailure('lost', set);`),
    `import { BrowserWindow } from 'electron';
     export function log(win: BrowserWindow, write) { win.webContents.on('console-message', (line) => write(line)); }`,
    effect(`window.bridge.onSaved(() => set(1)); return () => window.ipc.removeAllListeners('saved');`),
    // Nothing short-lived is pinned.
    `export const useNet = defineStore('net', () => { const on = useState(); window.addEventListener('online', () => on.set()); });`,
    `import { client } from './mqtt'; export function follow(topic) { client.subscribe(topic, () => log(1)); }
     export function leave(topic) { client.unsubscribe(topic, () => log(2)); }`,
    `export const actions = { listen({ commit }) { ipcRenderer.on('zoom', () => commit('zoom')); } };`,
    `let isOn; export function useSize(set) { if (!isOn) { isOn = true; window.addEventListener('resize', () => set(1)); } }`,
  ],
  invalid: [
    reported(
      'neverRemoved',
      `import { listen } from '@tauri-apps/api/event'; ${effect(`listen('saved', () => set(1));`)}`,
    ),
    reported('neverRemoved', `Template.row.onRendered(function () { $(document).on('keyup', () => this.close()); });`),
    reported('neverRemoved', `${spool('exit')} ${OPEN}`),
    reported('neverRemoved', `${spool('SIGTERM')} ${OPEN}`),
    reported(
      'neverRemoved',
      `import { bus } from './bus'; export function useSaved(set) { onMounted(() => bus.on('saved', () => set(1))); }`,
    ),
    reported('keptListeners', BUS),
    reported('keptListeners', `let listeners = []; export function on(fn) { listeners = [...listeners, fn]; } ${EMIT}`),
    reported(
      'keptListeners',
      `const topics = {}; export function subscribe(name, fn) { (topics[name] ??= []).push(fn); }
       export function publish(name) { for (const fn of topics[name] ?? []) fn(); }`,
    ),
    reported(
      'keptListeners',
      `const topics = new Map();
       export function subscribe(name, fn) { if (!topics.has(name)) topics.set(name, new Set()); topics.get(name).add(fn); }
       export function publish(name) { topics.get(name)?.forEach((fn) => fn()); }`,
    ),
    reported(
      'keptListeners',
      `const listeners = []; export function on(callback, context) { listeners.push({ callback, context }); }
       export function emit() { for (const { callback, context } of listeners) callback.call(context); }`,
    ),
    reported(
      'keptListener',
      'export const cart = { setOnChanged(fn) { this.changed = fn; }, add() { this.changed?.(); } };',
    ),
    reported('keptListener', HOOK),
    reported(
      'keptListeners',
      `const all = {}; export function on(name, fn) { all[name] = fn; } export function emit(name) { all[name](); }`,
      { options: [{ includeCallbacks: true }] },
    ),
    reported(
      'neverMatches',
      `const listeners = []; export function on(fn) { listeners.push({ fn }); }
       export function off(fn) { const at = listeners.indexOf(fn); if (at >= 0) listeners.splice(at, 1); }`,
    ),
    reported(
      'neverMatches',
      `const listeners = new Set(); export function on(fn) { listeners.add(() => fn()); return () => listeners.delete(fn); }`,
    ),
    reported('neverRemoved', effect(`window.addEventListener('resize', () => set(1));`)),
    reported(
      'neverRemoved',
      effect(
        `const fit = () => set(1); window.addEventListener('resize', fit); return () => window.removeEventListener('scroll', fit);`,
      ),
    ),
    reported('neverRemoved', effect(`matchMedia('print').addEventListener('change', () => set(1));`)),
    reported('neverRemoved', element('store.addObserver(this);')),
    reported('neverRemoved', element(`store.on('a', this.draw);`, `store.on('a', this.draw);`)),
    reported('neverRemoved', angular('this.prefs.theme$.subscribe(() => this.draw());')),
    reported(
      'neverRemoved',
      angular('this.sub = this.router.events.pipe(filter(isEnd)).subscribe(() => this.draw());'),
    ),
    reported(
      'neverRemoved',
      `export default { mounted() { this.$root.$on('saved', this.draw); }, methods: { draw() { paint(); } } };`,
    ),
    reported(
      'neverRemoved',
      `export function outside(node: HTMLElement) { document.addEventListener('click', () => node.blur()); }`,
    ),
    reported(
      'neverRemoved',
      `import { ipcRenderer } from 'electron'; export const api = { onSaved: (fn) => ipcRenderer.on('saved', (_, id) => fn(id)) };`,
    ),
    reported(
      'neverRemoved',
      `import { BrowserWindow, ipcMain } from 'electron';
       export function open() { const win = new BrowserWindow(); ipcMain.on('hide', () => win.hide()); }`,
    ),
    reported(
      'removesAnother',
      element(
        `window.addEventListener('resize', this.draw.bind(this));`,
        `window.removeEventListener('resize', this.draw);`,
      ),
    ),
    reported(
      'captureDiffers',
      element(
        `window.addEventListener('scroll', this.draw, true);`,
        `window.removeEventListener('scroll', this.draw);`,
      ),
    ),
  ],
});
