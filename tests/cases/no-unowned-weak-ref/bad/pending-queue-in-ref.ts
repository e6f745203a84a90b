export class Batcher {
  private queue = new WeakRef<string[]>([]);
  add(event: string) { this.queue.deref()?.push(event); }
  flush() { return this.queue.deref()?.splice(0) ?? []; }
}
