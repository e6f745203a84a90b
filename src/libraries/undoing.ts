import type { Table } from './library.js';
import type { Usage } from './lookup.js';
import { matches } from './patterns.js';

/**
 * How a call that adds a listener is undone.
 * - `dom`: by `removeEventListener`. Adding the same listener again does nothing.
 * - `node`: by the method's opposite. An `error` event that nobody hears is thrown.
 * - `opposite`: by the method's opposite. `jquery` also acts on what a listener returns.
 * - `call`: by calling its result. `unsubscribe`, `dispose`, `remove`: by that method of its result.
 * - `promised`: by calling what its result resolves to.
 */
export type Undoing =
  'dom' | 'node' | 'opposite' | 'jquery' | 'call' | 'unsubscribe' | 'dispose' | 'remove' | 'promised';

/** By package. Where two match, the earlier wins. */
const UNDOING: Readonly<Record<string, Table<Undoing>>> = {
  'react preact vue @angular/core': { dom: '*.{current,value,$el,$refs.*,nativeElement}.addEventListener()' },
  'react-native expo expo-*': { remove: '*.add*Listener()' },
  '@react-native-community/netinfo': { call: '.addEventListener()' },
  '@react-navigation/*': { call: '*.addListener()' },
  vscode: { dispose: '*.on{Did,Will}*() *.register*() *.event()' },
  'rxjs @angular/* @ngrx/* @ngxs/* @ngx-translate/*': { unsubscribe: '*.subscribe()', call: '.Renderer2().listen()' },
  'redux react-redux @reduxjs/toolkit zustand valtio svelte $app vuex': { call: '*.subscribe{,Action}()' },
  'vue vue-router pinia nuxt #app #imports globalThis': {
    call: `*{Router(),router}.{beforeEach,afterEach,beforeResolve,onError}() .useNuxtApp(){,.hooks}.hook()
      *.$store.{subscribe,subscribeAction,watch}()`,
  },
  'nanoevents emittery': { call: '*.on()' },
  mobx: { call: '.{autorun,reaction}()' },
  '@tauri-apps/api': {
    promised: '*.listen() *.on{Resized,Moved,FocusChanged,ScaleChanged,ThemeChanged,DragDropEvent}()',
  },
  history: { call: '*.listen()' },
  'firebase @firebase/*': { call: '.on{Snapshot,Value,AuthStateChanged,IdTokenChanged}()' },
  jquery: { jquery: '*.{on,bind}()' },
  'events process electron @electron/remote electron-updater': { node: '*.{on,addListener,prependListener}()' },
  'mitt eventemitter3 eventemitter2 tiny-emitter socket.io-client i18next backbone': {
    opposite: '*.{on,addListener}()',
  },
  next: { opposite: '*.events.on()' },
  counterpart: { opposite: '.on*()' },
  globalThis: {
    jquery: '.{$,jQuery}().{on,bind}()',
    node: '.process{,.stdin,.stdout}.{on,addListener}()',
    opposite: '.matchMedia().addListener() .{chrome,browser}.*.addListener()',
    dom: '{,.document,.document.*,.visualViewport,.navigator.*,.screen.*,.matchMedia(),.EventTarget()}.addEventListener()',
  },
  // `$on` is Vue 2's, or is made to stand in for it. The others are Pinia's.
  '*': { opposite: '*.$on()', call: '*.{$subscribe,$onAction}()' },
};

/** What an object's end is called, by the package and path that give the object. */
const ENDS: Readonly<Record<string, Table<'closed' | 'onDidDispose'>>> = {
  'electron @electron/remote': {
    closed:
      '{,.remote}.{Browser,Base}Window() {,.remote}.{Browser,Base}Window.{fromWebContents,fromId,getFocusedWindow}()',
  },
  vscode: { onDidDispose: '.Webview{Panel,View}() .window.createWebviewPanel()' },
};

/**
 * What is special about ending a library's widget.
 * - `animates`: it throws if it is ended during a transition. `takesElement`: the element goes with it.
 * - `forgives`: it ignores calls that come after its end.
 */
const QUIRKS: Readonly<Record<string, Table<'animates' | 'takesElement' | 'forgives'>>> = {
  bootstrap: { animates: '*' },
  'video.js': { takesElement: '*' },
  echarts: { forgives: '*' },
};

function lookUp<Kind extends string>(tables: Readonly<Record<string, Table<Kind>>>, usage: Usage): Kind | undefined {
  for (const [packages, table] of Object.entries(tables)) {
    if (!matches(packages, usage.source)) continue;
    for (const kind in table) if (matches(table[kind], usage.path)) return kind;
  }
  return undefined;
}

export const undoingOf = (usage: Usage): Undoing | undefined => lookUp(UNDOING, usage);
export const quirkOf = (usage: Usage): 'animates' | 'takesElement' | 'forgives' | undefined => lookUp(QUIRKS, usage);
export const endSignalOf = (usage: Usage): 'closed' | 'onDidDispose' | undefined => lookUp(ENDS, usage);

const OPPOSITES = new Map([
  ['on', ['off', 'removeListener']],
  ['$on', ['$off']],
  ['addListener', ['removeListener', 'off']],
  ['prependListener', ['removeListener']],
]);

/** The names that a method's opposite may have, likeliest first. */
export function oppositesOf(method: string): string[] {
  const swapped = [
    method.replace(/^add/, 'remove'),
    method.replace(/^on(?=[A-Z])/, 'off'),
    method.replace(/^attach/, 'detach'),
  ];
  return OPPOSITES.get(method) ?? [...swapped.filter((name) => name !== method), `un${method}`];
}

/** The types of the page's own events, by name. */
const EVENT_TYPES: Table<string> = {
  KeyboardEvent: 'key{down,up,press}',
  MouseEvent: 'click dblclick auxclick contextmenu mouse{down,up,move,over,out,enter,leave}',
  PointerEvent: 'pointer{down,up,move,over,out,enter,leave,cancel}',
  TouchEvent: 'touch{start,move,end,cancel}',
  WheelEvent: 'wheel',
  DragEvent: 'drag{,start,end,enter,leave,over} drop',
  FocusEvent: 'focus{,in,out} blur',
  ClipboardEvent: 'copy cut paste',
  UIEvent: 'resize',
  StorageEvent: 'storage',
  HashChangeEvent: 'hashchange',
  PopStateEvent: 'popstate',
  BeforeUnloadEvent: 'beforeunload',
  MessageEvent: 'message',
  Event: 'scroll online offline input {visibility,selection,fullscreen,orientation}change',
};

export const typeOfEvent = (name: string | undefined): string | undefined =>
  Object.keys(EVENT_TYPES).find((type) => name !== undefined && matches(EVENT_TYPES[type], name));
