import { faulty, getter } from '../support/getters.js';
import { testRule } from '../support/rule-tester.js';

testRule('no-early-publish', {
  valid: [
    getter('db ??= createClient(); await db.connect(); return db;'),
    getter('if (!db) { db = createClient(); await save(db); } return db;'),
    getter(
      'if (!db || flight.isRunning()) await flight.run(async () => { db = createClient(); await db.connect(); }); return db;',
      'let db; const flight = singleFlight();',
    ),
    'export class Index { async ensure() { if (this.ready) return; this.making ??= this.#make(); await this.making; } async #make() { await create(); this.ready = true; await tidy(); } }',
    'const waiting = new Map(); export function when(url) { return new Promise((done) => { if (!waiting.has(url)) waiting.set(url, new Set()); waiting.get(url).add(done); }); }',
    'export class Bus { async start() { if (this.bus) return; this.bus = createBus(); await this.bus.connect(); } }',
    'let warned = false; export async function warn() { if (warned) return; warned = true; await report(); }',
    'let loading = false; export async function load() { if (loading) return; loading = true; await fetchPage(); loading = false; }',
  ],
  invalid: [
    faulty(
      'unawaited',
      'export class Notes { constructor() { this.init(); } async init() { this.db = await open(); } all() { return this.db.list(); } }',
    ),
    faulty('published', getter('if (!db) { db = createClient(); await db.connect(); } return db;')),
    faulty('published', getter('if (db) return db; db = createClient(); await migrate(db); return db;')),
    faulty(
      'markedReady',
      'let ready = false; export async function ensureSchema() { if (ready) return; ready = true; await migrate(); }',
    ),
  ],
});
