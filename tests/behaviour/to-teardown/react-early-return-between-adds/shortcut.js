import { createElement as h, useEffect } from 'react';

export function Shortcut({ phase, watchBlur, log }) {
  useEffect(() => {
    if (!phase) return;
    document.addEventListener(`key${phase}`, (event) => log(`${phase}:${event.key}`));
    if (!watchBlur) return;
    window.addEventListener('blur', () => log('blur'));
  }, [phase, watchBlur, log]);

  return h('kbd', null, phase);
}
