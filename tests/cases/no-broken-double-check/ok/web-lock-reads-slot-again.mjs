import { PGlite } from '@electric-sql/pglite';
let db;
export async function getDb() {
  if (db) return db;
  await navigator.locks.request('pglite', async () => {
    if (db) return;
    db = await PGlite.create('idb://app');
  });
  return db;
}
