import { useEffect, useState } from 'react';
import { rates } from './rates.js';

export const polling = new Set();

function startPolling(pair) {
  polling.add(pair);
  return () => {
    polling.delete(pair);
  };
}

export function useRate(pair) {
  const [rate, setRate] = useState('?');
  useEffect(() => {
    rates.subscribe((changed, value) => {
      if (changed === pair) setRate(value);
    });
    return startPolling(pair);
  }, [pair]);
  return rate;
}
