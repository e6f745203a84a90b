import { useEffect } from 'react';
export function useOutside(close: () => void) {
  useEffect(() => {
    const controller = new AbortController();
    document.addEventListener('mousedown', () => close(), { signal: controller.signal });
    return () => controller.abort();
  }, [close]);
}
