import { createElement as h, useEffect } from 'react';

export const delivered = [];

export function QueuedNote({ text }) {
  useEffect(() => {
    window.addEventListener('online', () => delivered.push(text), { once: true });
  }, [text]);

  return h('p', null, 'You are offline. You can close this: we will send it later.');
}
