import type { Library } from './library.js';

export const sveltekit: Library = {
  docs: 'https://svelte.dev/docs/kit/routing',
  packages: '@sveltejs/kit $app',
  runs: { effect: '.{afterNavigate,beforeNavigate,onNavigate}()', request: '/hooks.sequence()' },
  lasting: '/stores.{page,navigating,updated}',
  servesVisitors: true,
  requestData: { request: '/server.getRequestEvent() .{RequestEvent,ServerLoadEvent}()' },
  universal: { path: /\/\+(?:page|layout)\.(?:svelte|[jt]s)$/, unless: /\bssr\s*=\s*false|adapter-static/ },
  files: [
    { path: /\/\+server\.[jt]s$/, exports: /^(?:[A-Z]+|fallback)$/, runs: 'request' },
    { path: /\/\+(?:page|layout)(?:\.server)?\.[jt]s$/, exports: /^(?:load|actions)$/, runs: 'request' },
    { path: /\/hooks\.server\.[jt]s$/, exports: /^handle/, runs: 'request' },
    { path: /\/hooks\.(?:server|client)\.[jt]s$/, exports: /^init$/, runs: 'start' },
    { path: /\/routes\/\+layout\.svelte$/, exports: /^default$/, runs: 'root' },
    { path: /\/\+(?:page|layout|error)(?:@[^/]*)?\.svelte$/, exports: /^default$/, runs: 'route' },
  ],
};
