import { faulty, getter } from '../support/getters.js';
import { testRule } from '../support/rule-tester.js';

testRule('no-cached-rejection', {
  valid: [
    getter('return (db ??= import("driver"));'),
    getter('return (db ??= connect().catch(() => fallback));'),
    getter(
      'db ??= connect(); try { return await db; } catch (error) { forget(); throw error; }',
      'let db; function forget() { db = undefined; }',
    ),
    getter('if (!db || Date.now() > until) db = connect().then(check); return db;', 'let db, until = 0;'),
    getter('if (!db.has(id)) db.set(id, fetch(id)); return db.get(id);', 'const db = new LRUCache({ ttl: 5 });'),
    'export async function share(ids) { const seen = new Map(); const allowed = (id) => { if (!seen.has(id)) seen.set(id, fetch(id)); return seen.get(id); }; for (const id of ids) await allowed(id); }',
    'let closing; export const close = () => (closing ??= server.disconnect().then(done));',
    getter('db ??= readVersion(); return await db;'),
    getter(
      'return (db ??= (async () => { try { return await connect(); } catch (error) { db = undefined; throw error; } })());',
    ),
  ],
  invalid: [
    faulty(
      'cached',
      getter('return (db ??= read(id).then(async (row) => { db = undefined; return await build(row); }));'),
    ),
    faulty('cached', getter('if (id) db = undefined; db ??= connect(); return await db;')),
    faulty('cached', getter('return (db ??= connect().then(check));')),
    faulty('cached', getter('db = db || connect(); return await db;')),
    faulty('cached', getter('db ??= readVersion(); return await db;'), [{ includeLocalFailures: true }]),
    faulty(
      'resetTooSoon',
      getter(
        'return (db ??= (async () => { try { return await connect(JSON.parse(text)); } catch (error) { db = undefined; throw error; } })());',
      ),
    ),
  ],
});
