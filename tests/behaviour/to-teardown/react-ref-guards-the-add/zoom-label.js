import { createElement as h, useEffect, useRef, useState } from 'react';

export function ZoomLabel({ title }) {
  const [steps, setSteps] = useState(0);
  const state = useRef({ listening: false });

  useEffect(() => {
    document.title = title;
    if (!state.current.listening) {
      state.current.listening = true;
      window.addEventListener('wheel', () => setSteps((count) => count + 1));
    }
  }, [title]);

  return h('output', null, `${title} ${steps}`);
}
