const watchers = new Set();
export class Badge {
  constructor() { watchers.add(new WeakRef(this.refresh.bind(this))); }
  refresh() { this.dirty = true; }
}
export const notify = () => watchers.forEach((ref) => ref.deref()?.());
