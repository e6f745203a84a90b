export const listeners = new Set();
export const visits = [];
export const waiting = [];
export const signIn = () => new Promise((resolve) => waiting.push(resolve));

export function subscribe(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}
