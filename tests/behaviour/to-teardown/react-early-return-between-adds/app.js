import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { Shortcut } from './shortcut.js';

function Editor({ options }) {
  return h('div', null, options && h(Shortcut, options));
}

export function start(container) {
  const root = createRoot(container);
  return (options) => root.render(h(Editor, { options }));
}
