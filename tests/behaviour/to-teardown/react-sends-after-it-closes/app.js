import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { QueuedNote } from './queued-note.js';

function Outbox({ text }) {
  return h('div', null, text ? h(QueuedNote, { text }) : null);
}

export function start(container) {
  const root = createRoot(container);
  return (text) => root.render(h(Outbox, { text }));
}
