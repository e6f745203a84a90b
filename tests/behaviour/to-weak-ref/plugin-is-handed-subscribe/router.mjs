const navigationListeners = new Set();

export function onNavigate(listener) {
  navigationListeners.add(listener);
}

export function navigate(path) {
  for (const listener of navigationListeners) listener(path);
}
