import { faulty, getter } from '../support/getters.js';
import { testRule } from '../support/rule-tester.js';

const LOCKED = 'let db; const mutex = new Mutex();';

testRule('no-broken-double-check', {
  valid: [
    getter('if (!db) await mutex.runExclusive(async () => { db ??= await connect(); }); return db;', LOCKED),
    getter('using held = await mutex.acquire(); db ??= await connect(); return db;', LOCKED),
    getter(
      'if (db) return db; if (busy) throw new Error("wait"); busy = true; try { return (db = await connect()); } finally { busy = false; }',
      'let db, busy = false;',
    ),
    getter(
      'if (db) return db; tail = tail.then(async () => (db ??= await connect())); return tail;',
      'let db, tail = Promise.resolve();',
    ),
    'const flags = new Int32Array(new ArrayBuffer(4)); export function fill() { if (flags[0] === 0) { work(); flags[0] = 1; } }',
  ],
  invalid: [
    faulty(
      'lockWithoutRecheck',
      getter('if (!db) await mutex.runExclusive(async () => { db = await connect(); }); return db;', LOCKED),
    ),
    faulty(
      'lockWithoutRecheck',
      getter(
        'if (db) return db; const turn = tail; tail = new Promise(next); await turn; db = await connect(); return db;',
        'let db, tail = Promise.resolve();',
      ),
    ),
    faulty(
      'lockPerCall',
      getter(
        'const own = new Mutex(); if (!db) await own.runExclusive(async () => { db ??= await connect(); }); return db;',
      ),
    ),
    faulty(
      'lockNotReleased',
      getter('const release = await mutex.acquire(); db ??= await connect(); release(); return db;', LOCKED),
    ),
    faulty(
      'lockReleasedEarly',
      getter(
        'const release = await mutex.acquire(); if (db) { release(); return db; } release(); db = await connect(); return db;',
        LOCKED,
      ),
    ),
    faulty(
      'turnsAway',
      getter(
        'if (db || busy) return db; busy = true; try { db = await connect(); } finally { busy = false; } return db;',
        'let db, busy = false;',
      ),
    ),
    faulty(
      'stuck',
      getter('if (db || busy) return; busy = true; db = await connect(); busy = false;', 'let db, busy = false;'),
    ),
    faulty(
      'noRecheck',
      getter(
        'if (db) return db; while (busy) await sleep(5); busy = true; try { db = await connect(); } finally { busy = false; } return db;',
        'let db, busy = false;',
      ),
    ),
    faulty(
      'inProgress',
      'let state = "idle"; export async function connectAll() { if (state !== "idle") return; state = "connecting"; await dial(); state = "ready"; }',
    ),
    faulty(
      'flagLate',
      'let running = false; export async function move() { if (running) throw new Error("busy"); const items = await list(); running = true; try { await send(items); } finally { running = false; } }',
    ),
    faulty(
      'flagSticks',
      'let busy = false; export async function sync() { if (busy) return; busy = true; await fetch(url); busy = false; }',
    ),
    faulty(
      'sharedMemory',
      'const flags = new Int32Array(new SharedArrayBuffer(4)); export function fill() { if (!flags[0]) { work(); flags[0] = 1; } }',
    ),
  ],
});
