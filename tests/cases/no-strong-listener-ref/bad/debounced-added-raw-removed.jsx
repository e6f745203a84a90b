import { useEffect, useState } from 'react';
import debounce from 'lodash/debounce';
export function useWidth() {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const measure = () => setWidth(window.innerWidth);
    window.addEventListener('resize', debounce(measure, 100));
    return () => window.removeEventListener('resize', measure);
  }, []);
  return width;
}
