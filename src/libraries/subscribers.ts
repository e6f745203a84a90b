import type { Library } from './library.js';

/** Libraries with a plain function that subscribes, and gives back the means to stop. */
export const subscribers: readonly Library[] = [
  {
    docs: 'https://v2.tauri.app/reference/javascript/api/namespaceevent/',
    packages: '@tauri-apps/api',
    runs: { event: '.listen()' },
    listeners: { starts: '.listen()' },
  },
  {
    docs: 'https://mobx.js.org/reactions.html#always-dispose-of-reactions',
    packages: 'mobx',
    runs: { event: '.{autorun,reaction}()', later: '.when()', inline: '.runInAction()' },
    gives: { argument: '.{action,observable}()' },
  },
];
