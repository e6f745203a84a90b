import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { Composer } from './composer.js';

function Threads({ ids }) {
  return h('div', null, ids.map((id) => h(Composer, { key: id, id })));
}

export function start(container) {
  const root = createRoot(container);
  return (ids) => root.render(h(Threads, { ids }));
}
