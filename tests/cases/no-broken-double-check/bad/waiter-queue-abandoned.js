import { openDB } from 'idb';

let db;
let opening = false;
const waiters = [];

export async function database() {
  if (db) return db;
  if (opening) return new Promise((resolve) => waiters.push(resolve));

  opening = true;
  db = await openDB('drafts', 3);
  opening = false;
  waiters.splice(0).forEach((resolve) => resolve(db));
  return db;
}
