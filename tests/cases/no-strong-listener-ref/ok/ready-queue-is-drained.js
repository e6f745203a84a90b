const callbacks = [];
let ready = false;
export function onReady(callback) { if (ready) callback(); else callbacks.push(callback); }
export function markReady() { ready = true; for (const callback of callbacks.splice(0)) callback(); }
