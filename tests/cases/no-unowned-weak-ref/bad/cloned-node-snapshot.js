let snapshot;
export function remember(form) { snapshot = new WeakRef(form.cloneNode(true)); }
export function undo(form) { form.replaceWith(snapshot.deref()); }
