import { ref } from 'vue';

const byChannel = new Map();

function track(channel) {
  const messages = ref(0);
  window.addEventListener(channel, () => messages.value++);
  return messages;
}

export function useCounter(channel) {
  if (!byChannel.has(channel)) byChannel.set(channel, track(channel));
  return byChannel.get(channel);
}

export function useOwnCounter(channel) {
  return track(channel);
}
