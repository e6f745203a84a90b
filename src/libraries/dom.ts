import type { Library } from './library.js';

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
  lasting: '.matchMedia() .{$,jQuery}({window,document,body})',
};

/** What every event target and node has. */
export const eventTargets: Library = {
  docs: 'https://developer.mozilla.org/docs/Web/API/EventTarget',
  packages: '?',
  runs: {
    later: '.addEventListener({load,DOMContentLoaded,deviceready,once:true}) .on{load,success,upgradeneeded}',
    exit: '.addEventListener({beforeunload,unload,pagehide}) .on{beforeunload,unload}',
    gesture: `.{addEventListener,on}({click,dblclick,contextmenu,submit,change,drop,paste,keydown,keyup,touchend})
      .on{click,dblclick,contextmenu,submit,change,drop,paste,keydown,keyup}`,
    event: '.addEventListener() .on{message,input,scroll,resize,error,close,open,hashchange,popstate}',
  },
  does: { listens: '.addEventListener()' },
};
