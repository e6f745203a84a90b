import { createApp, defineComponent, h, ref } from 'vue';
import { useCounter, useOwnCounter } from './use-network.js';

const Badge = defineComponent({
  setup() {
    const total = useCounter('chat');
    const sinceOpened = useOwnCounter('chat');
    return () => h('i', `${sinceOpened.value}/${total.value} `);
  },
});

export function start(container) {
  const badges = ref([]);
  createApp({ render: () => h('div', badges.value.map((key) => h(Badge, { key }))) }).mount(container);
  return (next) => {
    badges.value = next;
  };
}
