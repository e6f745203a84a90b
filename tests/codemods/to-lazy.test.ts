import { describe, expect, it, vi } from 'vitest';
import * as runtime from '../../src/runtime/index.js';
import { evaluate, rewrite } from '../support/rewrite.js';
import { typeErrors } from '../support/type-errors.js';

class Mutex {
  #tail = Promise.resolve();
  acquire() {
    const turn = this.#tail;
    let release;
    this.#tail = new Promise((resolve) => (release = resolve));
    return turn.then(() => release);
  }
  async runExclusive(task) {
    const release = await this.acquire();
    return task().finally(release);
  }
}

/** How many connections two overlapping callers open, or how many callers come away with none. */
async function race(text, call = ({ get }) => [get(), get()]) {
  const connect = vi.fn(async () => ({ open: true }));
  const exports = evaluate(text, {
    driver: { connect },
    'async-mutex': { Mutex },
    './helpers.js': runtime,
    './state.js': {},
  });
  const results = await Promise.all(call(exports));
  return { opened: connect.mock.calls.length, empty: results.filter((result) => !result).length };
}

const DRIVER = "import { connect } from 'driver';\n";
const MUTEX = `import { Mutex } from 'async-mutex';\n${DRIVER}`;

describe('rewrites', () => {
  it.each([
    [
      'a lock that guards nothing else',
      `${MUTEX}const mutex = new Mutex();\nlet db;\nexport async function get() {\n  if (!db) await mutex.runExclusive(async () => { db = await connect(); });\n  return db;\n}\n`,
      /if \(!db\)[^]*runExclusive[^]*if \(!db\)/,
    ],
    [
      'a lock that is taken and released',
      `${MUTEX}const mutex = new Mutex();\nlet db;\nexport async function get() {\n  if (db) return db;\n  const release = await mutex.acquire();\n  try {\n    db = await connect();\n  } finally {\n    release();\n  }\n  return db;\n}\n`,
      / {2}try \{\n {4}if \(db\) return db;\n/,
    ],
    [
      'a busy flag',
      `${DRIVER}let db;\n// Set while connecting.\nlet busy = false;\nexport async function get() {\n  if (db) return db;\n  if (busy) return;\n  busy = true;\n  try {\n    db = await connect();\n  } finally {\n    busy = false;\n  }\n  return db;\n}\n`,
      /^(?![^]*(?:busy|while))[^]*\n {2}try \{\n {4}db = await dbPromise;\n {2}\} finally/,
    ],
  ])('repairs %s', async (_, before, form) => {
    const { text } = rewrite('to-lazy', before, { path: 'db.js' });
    expect(await race(before)).not.toEqual({ opened: 1, empty: 0 });
    expect(await race(text)).toEqual({ opened: 1, empty: 0 });
    expect(text).toMatch(form);
  });

  it('gives two guards on one slot the same flight', async () => {
    const method = (name) => `  async ${name}() {\n    if (!this.db) await this.open();\n    return this.db;\n  }\n`;
    const before = `${DRIVER}export class Store {\n  async open() {\n    this.db = await connect();\n  }\n${method('read')}${method('write')}}\n`;
    const both = ({ Store }) => [new Store(), new Store()].flatMap((store) => [store.read(), store.write()]);
    expect((await race(before, both)).opened).toBe(4);
    expect((await race(rewrite('to-lazy', before).text, both)).opened).toBe(2);
  });

  it('declares the flight for a required object after the helper is there', async () => {
    const before = `const state = require('./state.js');\nconst { connect } = require('driver');\nexports.get = async () => (state.db ??= await connect());\n`;
    expect(await race(rewrite('to-lazy', before, { path: 'db.cjs' }).text)).toEqual({ opened: 1, empty: 0 });
  });

  it('repairs a slot that is named like a lock', async () => {
    const before = `${DRIVER}let wakeLock;\nexport async function get() {\n  if (!wakeLock) {\n    wakeLock = await connect();\n    wakeLock.held = true;\n  }\n  return wakeLock;\n}\n`;
    const { text } = rewrite('to-lazy', before, { path: 'lock.js' });
    expect([await race(before), await race(text)].map(({ opened }) => opened)).toEqual([2, 1]);
  });

  it('releases a lock in a finally', async () => {
    const before = `${MUTEX}const mutex = new Mutex();\nlet db;\nexport async function get() {\n  const release = await mutex.acquire();\n  db ??= await connect();\n  release();\n  return db;\n}\n`;
    const connect = vi.fn(async () => 'up').mockRejectedValueOnce(new Error('down'));
    const { get } = evaluate(rewrite('to-lazy', before).text, { driver: { connect }, 'async-mutex': { Mutex } });
    await expect(get()).rejects.toThrow('down');
    expect(await get()).toBe('up');
  });

  it('does not let an old failure clear a newer attempt', async () => {
    const before = `${DRIVER}const pending = new Map();\nexport function get(id) {\n  if (!pending.has(id)) {\n    pending.set(id, connect(id).then(String));\n  }\n  return pending.get(id);\n}\nexport const drop = (id) => pending.delete(id);\n`;
    const connect = vi.fn(async () => 'up').mockRejectedValueOnce(new Error('down'));
    const { get, drop } = evaluate(rewrite('to-lazy', before, { path: 'db.js' }).text, { driver: { connect } });
    const old = get('a');
    drop('a');
    const newer = get('a');
    await expect(old).rejects.toThrow('down');
    expect(get('a')).toBe(newer);
  });

  it.each([
    [
      'a field',
      'if (this.token) return this.token;\n    const token = await connect(this.user);\n    this.token = token;\n    return token;',
      'this.token = null;',
    ],
    [
      'an entry',
      'if (!this.tokens.has(1)) this.tokens.set(1, await connect(this.user));\n    return this.tokens.get(1);',
      'this.tokens.clear();',
    ],
    [
      'a replaced object',
      'const { session } = this;\n    session.token ??= await connect(this.user);\n    return session.token;',
      'this.session = {};',
    ],
  ])('does not let a caller join an attempt from before %s was reset', async (_, body, reset) => {
    const before = `${DRIVER}export class Auth {\n  tokens = new Map();\n  session = {};\n  select(user) {\n    this.user = user;\n    ${reset}\n  }\n  async get() {\n    ${body}\n  }\n}\n`;
    const { text } = rewrite('to-lazy', before, { path: 'auth.js' });
    const connect = vi.fn(async (user) => user);
    const auth = new (evaluate(text, { driver: { connect }, './helpers.js': runtime }).Auth)();
    const tokens = ['ada', 'bo'].flatMap((user) => (auth.select(user), [auth.get(), auth.get()]));
    expect([(await Promise.all(tokens)).slice(2), connect.mock.calls]).toEqual([
      ['bo', 'bo'],
      [['ada'], ['bo']],
    ]);
  });

  it('keeps what TypeScript knew, in the task and after it', () => {
    const before = `declare function connect(url: string): Promise<{ page(): { id: number } }>;
export class Session {
  url?: string;
  browser?: Awaited<ReturnType<typeof connect>>;
  page?: { id: number };
  async id(): Promise<number> {
    if (!this.url) throw new Error('no url');
    if (!this.browser || !this.page) {
      this.browser = await connect(this.url);
      this.page = this.browser.page();
    }
    console.log(this.browser.page);
    return this.page.id;
  }
}
declare const console: { log(value: unknown): void };
`;
    const { text } = rewrite('to-lazy', before, { runtime: null });
    expect(text).toContain('this.page!.id');
    expect(typeErrors({ 'before.ts': before, 'after.ts': text })).toEqual([]);
  });

  it('leaves the lines of a template literal alone', () => {
    const before =
      'let ready;\nexport const tasks = {\n  async ensure() {\n    if (ready) return;\n    await migrate(`a\n  b`);\n    await seed();\n    ready = true;\n  },\n};\n';
    expect(rewrite('to-lazy', before).text).toContain('      await migrate(`a\n  b`);\n      await seed();');
  });

  it('copies a helper in once, however many runs need it', () => {
    const getter = (name) => `let ${name};\nexport const get${name} = async () => (${name} ??= await connect());\n`;
    const once = rewrite('to-lazy', getter('a'), { runtime: null }).text;
    const { text } = rewrite('to-lazy', once + getter('b'), { runtime: null });
    expect([text.match(/function asyncLazy/g).length, text.match(/= asyncLazy\(/g).length]).toEqual([1, 2]);
  });

  it('leaves a silenced finding alone', () => {
    const text =
      'let db;\n// eslint-disable-next-line singletons/no-racy-lazy-init\nexport const get = async () => (db ??= await connect());\n';
    expect(rewrite('to-lazy', text)).toEqual({ text, reasons: [] });
  });
});

it.each([
  ['would wait for its own end', 'if (db) return db; try { db = await connect(); } catch { return get(); } return db;'],
  [
    '`seed`, which may ask',
    'if (!db) { db = createClient(); await db.connect(); await seed(db); } return db;',
    "import { seed } from './seed.js';",
  ],
  [
    '`plugin.setUp`, which may ask',
    'if (!db) { db = createClient(); await db.connect(); for (const plugin of plugins) await plugin.setUp(db); } return db;',
  ],
  ["each caller's `signal`", 'if (!db) db = await connect({ signal }); return db;'],
  [
    "each caller's `needs`",
    'if (db.has(signal)) return db.get(signal); const made = await connect(signal); verify(made, needs); db.set(signal, made); return made;',
  ],
  [
    'the `tag` of the first',
    "return (db ??= new Promise((done, fail) => { const tag = document.querySelector('#sdk') ?? document.createElement('script'); tag.onload = done; tag.onerror = fail; }));",
  ],
  ['Cloudflare Workers', 'return (db ??= await connect());', "import { env } from 'cloudflare:workers';"],
  [
    'never settles',
    'if (db) return db; return new Promise((resolve) => { connect().then((made) => resolve((db = made))); });',
  ],
  ['no promise waits for', 'if (db) return; connect((error, made) => { db = made; });'],
])('refuses with "%s"', (reason, body, top = '') => {
  const before = `${top}\nlet db;\nexport async function get(signal, needs) { ${body} }\n`;
  const { text, reasons } = rewrite('to-lazy', before);
  expect([text, reasons]).toEqual([before, [expect.stringContaining(reason)]]);
});
