let db: { mode: 'ro' | 'rw' } | undefined;
export async function forReading() {
  if (!db) { await new Promise((done) => setTimeout(done, 2)); db = { mode: 'ro' }; }
  return db;
}
export async function forWriting(): Promise<'rw'> {
  if (!db || db.mode === 'ro') { await new Promise((done) => setTimeout(done, 2)); db = { mode: 'rw' }; }
  if (db.mode !== 'rw') throw new Error('read only');
  return db.mode;
}
