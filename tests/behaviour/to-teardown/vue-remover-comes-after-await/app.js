import { createApp, h, ref } from 'vue';
import Pane from './pane.js';

export function start(container) {
  const names = ref([]);
  createApp({ render: () => h('div', names.value.map((name) => h(Pane, { key: name }))) }).mount(container);
  return (next) => {
    names.value = next;
  };
}
