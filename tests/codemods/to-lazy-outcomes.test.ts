import { expect, it } from 'vitest';
import * as runtime from '../../src/runtime/index.js';
import { evaluate, rewrite } from '../support/rewrite.js';
import { typeErrors } from '../support/type-errors.js';

const DRIVER = "import { connect, make, note } from 'driver'\n";

/** What a program's `main` gives, and the different things that it notes. */
async function outcomeOf(text) {
  const notes = new Set();
  const make = () => ({ open: true, ping: async () => 'pong' });
  const driver = { make, connect: async () => make(), note: (value) => notes.add(JSON.stringify(value)) };
  const result = await evaluate(text, { driver, './helpers.js': runtime }).main();
  return [JSON.stringify(result), notes];
}

it.each([
  [
    'a stored variable that is assigned again',
    'let db; function get() { if (!db) { let made = make(); db = made; made = null; note(db); } return db; }',
    '[get(), get()]',
  ],
  [
    'a stored variable of the module',
    'let db; let spare = make(); function get() { if (!db) { note(1); db = spare; spare = null; } return db; }',
    '[get(), get()]',
  ],
  [
    'a stored variable that is shadowed',
    'let db; function get() { if (!db) { const made = make(); db = made; { const made = 5; note(db); } } return db; }',
    'get()',
  ],
  [
    'a stored variable with a cast',
    'let db: object | undefined; function get() { if (!db) { const made = make(); db = made as object; note(db); } return db; }',
    'get()',
  ],
  ['a store in brackets', 'let db; function get() { if (!db) { note(1); (db = make()); } return db; }', 'get()'],
  [
    'a set-up that gives up and empties the slot',
    'let db; async function get() { if (!db) { db = new Map(); try { await db.open(); } catch { db = null; } } return db; }',
    '[await get(), await get()]',
  ],
  [
    '`null` read through a cast',
    'let db: object | null = null; const get = () => (db ??= new Map()); const peek = () => db as object | null;',
    '[peek() === null, get()]',
  ],
  [
    'a line that starts with the slot, without semicolons',
    'let db = null\nconst get = () => (db ??= new Map())\nfunction close() {\n  note(1)\n  db && db.clear()\n}',
    '[get(), close()]',
  ],
  [
    'what each caller brought, on either path',
    'let db; async function add(id) { const item = { id }; if (!db) { db = await connect(); note(item); return; } note(item); }',
    'Promise.all([add(1), add(2)])',
  ],
  [
    "a result from each caller's `this`",
    `let db;
    class Job { constructor(id) { this.id = id; } async run() { if (db) return this.id; db = await connect(); note(1); return this.id; } }`,
    'Promise.all([new Job(1).run(), new Job(2).run()])',
  ],
  [
    'a result from an outer function',
    'let db; const job = (id) => async () => { if (db) return id; db = await connect(); note(1); return id; };',
    'Promise.all([job(1)(), job(2)()])',
  ],
  [
    'a promise that is stored after waiting',
    `class Probe {
      reply?: Promise<string>;
      async get() { if (!this.reply) { const db = await connect(); this.reply = db.ping(); } return this.reply.then(String); }
    }`,
    'new Probe().get()',
  ],
])('keeps the outcome of %s', async (_, code, main) => {
  const before = `${DRIVER}${code}\nexport const main = async () => ${main}\n`;
  const { text, reasons } = rewrite('to-lazy', before);
  // A promise that is stored still keeps its rejection, which is a finding of its own.
  const left = reasons.filter((reason) => !reason.includes('would miss the failure'));
  expect([text === before, left]).toEqual([false, []]);
  expect(await outcomeOf(text)).toEqual(await outcomeOf(before));
});

const startsWith = (step) => `async start() { if (this.ready) return; this.ready = true; await connect(); ${step}; }
  async query() { await this.start(); return read(); }`;
const FILL = 'if (!this.db) this.db = await connect(); return this.db;';

it.each([
  ['`this.mounted`, which may ask', `export class App { ${startsWith('await this.mounted()')} async mounted() {} }`],
  [
    '`this.mounted`, which may ask',
    `export abstract class App { ${startsWith('await this.mounted()')} abstract mounted(): Promise<void>; }`,
  ],
  [
    'may ask for `this.ready` itself',
    `class App { ${startsWith('await this.load()')} async load() { note(1); } }
    export class Shop extends App { async load() { await this.start(); } }`,
  ],
  ['`this.options.onReady`, which may ask', `export class App { ${startsWith('await this.options.onReady()')} }`],
  [
    '`hook`, which may ask',
    `let hook; export const whenReady = (next) => { hook = next; }; export class App { ${startsWith('await hook()')} }`,
  ],
  [
    'a listener that its set-up adds',
    "let bus; function get() { if (!bus) { bus = new Bus(); bus.on('up', () => note(get())); bus.emit('up'); } return bus; }",
  ],
  [
    'may ask for `db` itself',
    'let db; const build = () => (isFirst() ? get() : make()); function get() { if (!db) db = build(); return db; }',
  ],
  [
    'may empty it again',
    'let db; function get() { if (!db) { db = new Pool(); try { db.open(); } catch { db = null; } } return db; }',
  ],
  [
    'declares `url`, which the code above it uses',
    'export class Store { async get() { note(url()); if (this.db) return this.db; function url() {} const db = await connect(url()); note(1); this.db = db; return db; } }',
  ],
  [
    'made anew by each call',
    'export const define = () => class Store { static db; static async get() { if (!Store.db) Store.db = await connect(); return Store.db; } };',
  ],
  ['is used above', `create().get();\nexport function create() { return { db: null, async get() { ${FILL} } }; }`],
  [
    'is used above',
    'export function create() { return { get }; var db; async function get() { if (!db || db.closed) db = await connect(); return db; } }',
  ],
  [
    'tells the caller that ran it apart by `label`',
    "let db; export async function get(name) { let label = name; if (!db) { db = await connect(); if (!db) label = 'none'; } return label; }",
  ],
  [
    'fills it in another way',
    `export class Store {
      async open() { this.db = await connect(); return 5; }
      async start() { if (!this.db) { await this.open(); note(1); return 'started'; } return 'running'; }
      async get() { if (!this.db) await this.open(); return this.db; }
    }`,
  ],
  [
    'apart by `sent`',
    'let db; export async function get() { let sent; if (!db) { db = await connect(); sent = db.ping(); } sent?.catch(note); return db; }',
  ],
  [
    'what it knows of `this.target`',
    `type Target = { kind: 'remote'; url: string } | { kind: 'local' };
    export class Store { target: Target; async get() { if (this.target.kind !== 'remote') return; if (!this.db) this.db = await connect(this.target.url); return this.db; } }`,
  ],
])('refuses with "%s" (%#)', (reason, before) => {
  const { text, reasons } = rewrite('to-lazy', before);
  expect([text, [...new Set(reasons)]]).toEqual([before, [expect.stringContaining(reason)]]);
});

it('keeps what TypeScript knew from comparing an optional chain', () => {
  const before = `declare function connect(url: string): Promise<object>;
export class Store {
  options?: { enabled: boolean; url: string };
  db?: object;
  async get() {
    if (this.options?.enabled !== true) return;
    if (!this.db) this.db = await connect(this.options.url);
    return this.db;
  }
}
`;
  const { text } = rewrite('to-lazy', before, { runtime: null });
  expect(text).toContain('this.dbPromise ??=');
  expect(typeErrors({ 'after.ts': text })).toEqual([]);
});

it.each([
  ['holder', 'function get() { if (!db) db = new Pool(props.url); return db; }'],
  ['flight', 'async function get() { if (!db) db = await connect(props.url); return db; }'],
])("declares no %s in a component's other script", (_, getter) => {
  const before = `<script>\nlet db;\n</script>\n<script setup>\nconst props = defineProps(['url']);\n${getter}\ndefineExpose({ get });\n</script>\n`;
  expect(rewrite('to-lazy', before, { path: 'Panel.vue' })).toEqual({
    text: before,
    reasons: [expect.stringContaining('another `<script>`')],
  });
});
