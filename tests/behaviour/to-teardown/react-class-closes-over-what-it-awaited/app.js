import { createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Gauge } from './gauge.js';

function Dashboard({ names, log }) {
  return h('div', null, names.map((name) => h(Gauge, { key: name, name, log })));
}

export function start(container) {
  const root = createRoot(container);
  return (names, log) => root.render(h(StrictMode, null, h(Dashboard, { names, log })));
}
