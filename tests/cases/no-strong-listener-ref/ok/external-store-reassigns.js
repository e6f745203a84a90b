let listeners = [];
export const todos = {
  subscribe(listener) {
    listeners = [...listeners, listener];
    return () => { listeners = listeners.filter((l) => l !== listener); };
  },
  emit() { for (const l of listeners) l(); },
};
