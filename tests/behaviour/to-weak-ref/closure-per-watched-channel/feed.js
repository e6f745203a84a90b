const handlers = [];

export function subscribe(handler) {
  handlers.push(handler);
}

export function deliver(message) {
  handlers.forEach((handler) => handler(message));
}
