import { runInNewContext } from 'node:vm';
import { pageDatabase } from './in-page.js';

export function readTitle() {
  const storage = { open: async (name) => ({ name }) };
  return runInNewContext(`(${pageDatabase})()`, { storage }).then((database) => database.name);
}
