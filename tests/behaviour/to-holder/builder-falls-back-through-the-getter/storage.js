let storage;

function createStorage(kind) {
  if (kind === 'memory') return { kind, entries: new Map() };
  if (kind === 'disk' && process.env.APP_DATA_FOLDER) return { kind, entries: new Map() };
  return getStorage('memory');
}

export function getStorage(kind) {
  if (!storage) storage = createStorage(kind);
  return storage;
}
