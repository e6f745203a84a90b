import { faulty, getter } from '../support/getters.js';
import { testRule } from '../support/rule-tester.js';

testRule('no-racy-lazy-init', {
  valid: [
    getter('if (!db) { const made = await connect(); db ??= made; } return db;'),
    getter('if (db) throw new Error("started twice"); db = await connect();'),
    getter('if (db) { db.close(); db = null; } else { db = await connect(); }'),
    getter('if (db && last === id) return db; db = await connect(id); last = id; return db;', 'let db, last;'),
    getter('if (!db) db = await ready; return db;', 'let db; const ready = connect();'),
    getter('if (!db) setTimeout(() => { db = new Pool(); }, 10); await idle();'),
    getter('db = cached(id); if (db) return; await connect(); db = true;'),
    getter('if (!db) db = await flight.run(() => connect()); return db;', 'let db; const flight = singleFlight();'),
    'let db; async function start() { if (!db) db = await connect(); } await start();',
    'class Command { constructor() { this.action(() => this.#run()); } async #run() { this.core ??= await createCore(); } }',
    'export class Store { @memoize async db() { return (this.link ??= await connect()); } }',
    { code: getter('return (db ??= await connect());'), filename: 'db.test.ts' },
    getter('return (db ??= await (await fetch("/settings.json")).json());'),
    'export class Files { async size() { return (this.bytes ??= await readSize()); } }',
    {
      code: getter('return inTurn(async () => (db ??= await connect()));'),
      settings: { singletons: { lockMethods: ['inTurn'] } },
    },
  ],
  invalid: [
    ...[
      'if (typeof db === "undefined") db = await connect(); return db;',
      'if (db != null) return db; return (db = await connect());',
      'if (db) return; db = await connect(); a(); b(); c(); d(); e(); f(); g();',
      'return db || (db = await connect());',
      'return db ? db : (db = await connect());',
      'const known = db; if (known) return known; db = await connect(); return db;',
      'if (db?.isOpen) return db; db = createClient(); await db.connect(); return db;',
      'if (!db) { for await (const host of hosts()) db = new Pool(host); } return db;',
    ].map((body) => faulty('race', getter(body))),
    faulty(
      'race',
      'export function Store() {} Store.prototype.open = function () { var self = this; if (self.db) return Promise.resolve(self.db); return connect().then(function (db) { return (self.db = db); }); };',
    ),
    faulty(
      'race',
      'const KEY = Symbol.for("db"); export const get = async () => (globalThis[KEY] ??= await connect());',
    ),
    faulty(
      'race',
      'export class Store { get isUp() { return Boolean(this.db); } async open() { if (this.isUp) return; this.db = await connect(); } }',
    ),
    faulty(
      'race',
      getter(
        'if (db.has(id)) return db.get(id); const url = await lookUp(id); const opening = (async () => dial(url))(); db.set(id, opening); return opening;',
        'const db = new Map();',
      ),
    ),
    faulty('race', 'let db; async function start() { if (!db) db = await connect(); } await start();', [
      { includeLatent: true },
    ]),
    faulty(
      'race',
      'const open = []; export async function show(id) { const known = open.find((one) => one.id === id); if (known) return known; const doc = await read(id); open.push(doc); }',
    ),
    faulty(
      'lookup',
      getter('if (!db.has(id)) db.set(id, await readFile(id)); return db.get(id);', 'const db = new Map();'),
      [{ includeLookups: true }],
    ),
  ],
});
