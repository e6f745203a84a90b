import type { Library } from './library.js';

export const nuxt: Library = {
  docs: 'https://nuxt.com/docs/guide/directory-structure',
  packages: 'nuxt #app #imports',
  isAmbient: true,
  runs: {
    start: '.defineNuxtPlugin()',
    event: '.defineNuxtRouteMiddleware() .useNuxtApp().hook()',
    mount: '.use{,Lazy}AsyncData()',
  },
  lasting: '.useNuxtApp()',
  servesVisitors: true,
  requestData: { request: '.useRequestEvent()' },
  universalData: '.useRequest{Header,Headers,Fetch}() .useCookie()',
  universal: { unless: /\bdefineNuxtConfig\(\{(?:[^]*\n)?\s{0,4}ssr:\s*false/ },
  renders: {
    always: '.defineNuxt{Plugin,RouteMiddleware}()',
    inline: '.use{,Lazy}AsyncData() .callOnce() .onServerPrefetch()',
  },
  autoImports: /\/(?:composables|utils|stores|components)\//,
  files: [
    { path: /\/(?:app|layouts\/default)\.vue$/, exports: /^default$/, runs: 'root' },
    { path: /\/(?:pages|layouts)\/.*\.vue$/, exports: /^default$/, runs: 'route' },
    { path: /\/plugins\/[^/]+$/, exports: /^default$/, runs: 'start' },
  ],
};
