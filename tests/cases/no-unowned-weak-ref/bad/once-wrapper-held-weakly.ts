const handlers: WeakRef<(value: string) => void>[] = [];
export function onTopic(topic: string, handler: () => void) {
  const filtered = (value: string) => { if (value === topic) handler(); };
  handlers.push(new WeakRef(filtered));
}
export function emit(topic: string) { for (const ref of handlers) ref.deref()?.(topic); }
