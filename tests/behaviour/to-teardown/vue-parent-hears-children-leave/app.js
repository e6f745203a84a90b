import { createApp, h, ref } from 'vue';
import Wizard from './wizard.js';

export function start(container) {
  const open = ref(false);
  createApp({ render: () => h('div', [open.value ? h(Wizard) : h('p', 'closed')]) }).mount(container);
  return (next) => {
    open.value = next;
  };
}
