import type { Library } from './library.js';

export const UI_EVENTS =
  '{Mouse,Pointer,Keyboard,Touch,Focus,Drag,Wheel,Input,UI,Clipboard,Submit,Composition,Animation,Transition}Event';
const CAPITALS = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ').join();

/** The event targets that a page has one of, for good. */
export const PAGE_TARGETS = `{,.window,.self,.top,.parent,.globalThis}{,.addEventListener,.visualViewport,.speechSynthesis,.matchMedia()}
  {,.window}.document{,.body,.head,.documentElement,.fonts,.scrollingElement} {,.window}.{navigator,screen}.*`;

export const dom: Library = {
  docs: 'https://developer.mozilla.org/docs/Web/API',
  packages: 'globalThis',
  runs: {
    timer: '.setInterval()',
    later: '.{setTimeout,requestAnimationFrame,requestIdleCallback}()',
    request: `.addEventListener(fetch) .{Deno,Bun}.serve() .{chrome,browser}.runtime.{onMessage,onConnect}*.addListener()`,
    event: '.{Mutation,Resize,Intersection,Performance}Observer()',
    inline: '.navigator.locks.request(mode:shared)',
    serial: '.navigator.locks.request()',
  },
  does: {
    opens: `.{WebSocket,EventSource,WebTransport,Worker,SharedWorker,AudioContext,RTCPeerConnection,BroadcastChannel}()
      .navigator.mediaDevices.get{User,Display}Media() .WebAssembly.instantiate{,Streaming}()`,
    listens: '.setInterval()',
    writes: `.fetch(method:{POST,PUT,PATCH,DELETE,post,put,patch,delete}) .customElements.define()
      .{chrome,browser}.{offscreen.createDocument,windows.create,tabs.create}()`,
    fetches: '.fetch() .XMLHttpRequest() .document.createElement({script,link})',
    reads: '.{indexedDB,caches,localStorage,sessionStorage,crypto,WebAssembly,chrome,browser,navigator}.*',
    nothing:
      '.{URL,URLSearchParams,Blob,Headers,Request,Response,AbortController,createImageBitmap}* .document.create*()',
  },
  lagging: '.{WebSocket,EventSource}().readyState',
  posts: '.fetch()',
  promises: '.fetch()',
  lasting: '.matchMedia()',
  varying: '{,.window}.{location.*,innerWidth,innerHeight} .document.{hidden,visibilityState} .navigator.onLine',
  ui: {
    element: `.{HTML,SVG,MathML}*Element() .{Element,Node,ChildNode,ParentNode,ShadowRoot}()
      .document.createElement{,NS}()`,
    event: `.Event() .${UI_EVENTS}()`,
    handle: `.{DocumentFragment,Range,NodeList,NodeListOf,HTMLCollection,JQuery}()
      .{CanvasRenderingContext2D,WebGLRenderingContext,WebGL2RenderingContext}()`,
  },
  heldUntil: {
    clearInterval: '{,.window,.globalThis,.self}.setInterval()',
    disconnect: '.{Mutation,Resize}Observer()',
  },
  streams: { joins: '.{$,jQuery}()' },
  results: { dropped: '.{setTimeout,requestAnimationFrame}()' },
};

/** What every event target and node has. */
export const eventTargets: Library = {
  docs: 'https://developer.mozilla.org/docs/Web/API/EventTarget',
  packages: '?',
  runs: {
    later:
      '.addEventListener({load,DOMContentLoaded,readystatechange,deviceready,once:true}) .on{load,success,upgradeneeded}',
    exit: '.addEventListener({beforeunload,unload,pagehide}) .on{beforeunload,unload}',
    gesture: `.{addEventListener,on}({click,dblclick,contextmenu,submit,change,drop,paste,keydown,keyup,touchend})
      .on{click,dblclick,contextmenu,submit,change,drop,paste,keydown,keyup}`,
    event: '.addEventListener() .on{message,input,scroll,resize,error,close,open,hashchange,popstate}',
  },
  does: { listens: '.addEventListener()' },
  // The methods that emitters, stores and streams have in common with it.
  listeners: {
    passes: '.on{Ready,Destroy,Dispose,DidDispose}() .{on,addEventListener}({load,DOMContentLoaded,ready,deviceready})',
    adds: `.{on,$on,subscribe,addObserver,prependListener}() .add*Listener() .on{${CAPITALS}}*()`,
    removes: '.{off*,$off,unsubscribe*,unbind,removeObserver}() .remove*Listener{,s}()',
    ends: '.{disconnect,destroy,$destroy,dispose,close,complete,clear}()',
  },
  streams: { follows: '.{pipe,asObservable}()' },
  results: { dropped: '.{forEach,then,$nextTick}()' },
  lasting: '.{ownerDocument,defaultView} .getInstance()',
};

export const jquery: Library = {
  docs: 'https://api.jquery.com/on/',
  packages: 'jquery',
  streams: { joins: '()' },
};
