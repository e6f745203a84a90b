import { useEffect } from 'react';
export function useOutside(close: () => void) {
  useEffect(() => {
    document.addEventListener('mousedown', close);
    return () => document.removeEventListener('click', close);
  }, [close]);
}
