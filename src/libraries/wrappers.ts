import type { Library } from './library.js';

export const vueReactivity: Library = {
  docs: 'https://vuejs.org/api/reactivity-core.html',
  packages: 'vue @vue/* #imports',
  isAmbient: true,
  wraps: { itself: '.{reactive,shallowReactive}()', value: '.{ref,shallowRef}()' },
};

export const reactState: Library = {
  docs: 'https://react.dev/learn/updating-objects-in-state',
  packages: 'react preact',
  wraps: { pair: '.useState()', current: '.useRef()' },
};
