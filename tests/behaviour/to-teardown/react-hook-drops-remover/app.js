import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { useRate } from './use-rate.js';

function Quote({ pair }) {
  return h('li', null, `${pair}=${useRate(pair)} `);
}

function Board({ pairs }) {
  return h('ul', null, pairs.map((pair) => h(Quote, { key: pair, pair })));
}

export function start(container) {
  const root = createRoot(container);
  return (pairs) => root.render(h(Board, { pairs }));
}
