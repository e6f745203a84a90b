import { createElement as h, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { ZoomLabel } from './zoom-label.js';

function Viewer({ title }) {
  return h('div', null, title && h(ZoomLabel, { title }));
}

export function start(container) {
  const root = createRoot(container);
  return (title) => root.render(h(StrictMode, null, h(Viewer, { title })));
}
