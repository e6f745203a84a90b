const watchers = new Set();

export const rates = {
  subscribe(watcher) {
    watchers.add(watcher);
    return () => watchers.delete(watcher);
  },
  publish(pair, value) {
    for (const watcher of watchers) watcher(pair, value);
    return watchers.size;
  },
};
