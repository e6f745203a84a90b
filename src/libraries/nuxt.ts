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
  requestData: { visitor: '.useRequest{Header,Headers,Fetch}()', request: '.useRequestEvent()' },
  autoImports: /\/(?:composables|utils|stores|components)\//,
  files: [
    { path: /\/(?:app|layouts\/default)\.vue$/, exports: /^default$/, runs: 'root' },
    { path: /\/(?:pages|layouts)\/.*\.vue$/, exports: /^default$/, runs: 'route' },
    { path: /\/plugins\/[^/]+$/, exports: /^default$/, runs: 'start' },
  ],
};
