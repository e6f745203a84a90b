import type { Library } from './library.js';

/** A second connection to a local database costs little, and blocks its next upgrade. */
export const indexedDb: Library = {
  docs: 'https://developer.mozilla.org/docs/Web/API/IDBFactory/open',
  packages: 'globalThis idb',
  does: { makes: '.indexedDB.open() .openDB()' },
};
