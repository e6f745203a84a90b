const handlers = new Set<WeakRef<() => void>>();
export function watch(handler: () => void) {
  const listener = () => queueMicrotask(handler);
  const ref = new WeakRef(listener);
  handlers.add(ref);
  return { listener, dispose: () => handlers.delete(ref) };
}
