const subscribers = new Set();
export const theme = {
  subscribe(fn) { subscribers.add(fn); },
  set(mode) { subscribers.forEach((fn) => fn(mode)); },
};
