import { createElement as h, useEffect, useRef } from 'react';

let activeField = null;

export function insertEmoji(emoji) {
  if (!activeField) return false;
  activeField.value += emoji;
  return true;
}

export function Composer({ id }) {
  const field = useRef(null);

  useEffect(() => {
    activeField = field.current;
  }, []);

  return h('textarea', { id, ref: field });
}
