import { createApp, h, ref } from 'vue';
import Inbox from './inbox.js';

export function start(container) {
  const folder = ref(null);
  createApp({ render: () => h('div', [folder.value ? h(Inbox, { folder: folder.value }) : h('p', 'closed')]) }).mount(container);
  return (next) => {
    folder.value = next;
  };
}
