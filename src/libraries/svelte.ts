import type { Library } from './library.js';

export const svelte: Library = {
  docs: 'https://svelte.dev/docs/svelte/lifecycle-hooks',
  packages: 'svelte',
  isAmbient: true,
  runs: {
    mount: '.onMount()',
    unmount: '.onDestroy()',
    effect: '.$effect() .$effect.pre() .{afterUpdate,beforeUpdate}()',
    root: '.{mount,hydrate}()',
  },
  lasting: '.getContext()',
  ui: { handle: '.SvelteComponent()' },
  results: { cleanup: '.{onMount,$effect}() .$effect.pre()' },
  gives: { argument: '.$state() .$state.raw()' },
};
