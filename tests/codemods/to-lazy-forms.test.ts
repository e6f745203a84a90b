import { diffLines } from 'diff';
import { describe, expect, it, vi } from 'vitest';
import * as runtime from '../../src/runtime/index.js';
import { evaluate, rewrite } from '../support/rewrite.js';
import { typeErrors } from '../support/type-errors.js';

const RUNTIME = 'eslint-plugin-singletons/runtime';
const repaired = (text, path = 'db.mjs') => rewrite('to-lazy', text, { path, runtime: RUNTIME }).text;
const changedLines = (before, after) =>
  diffLines(before, after).reduce((sum, { added, removed, count }) => sum + (added || removed ? count : 0), 0);
const steps = (margin) => Array.from({ length: 25 }, (_, index) => `${margin}await migrate(${index});\n`).join('');

it('makes a plain getter in JavaScript a holder', () => {
  const before = `import { MongoClient } from 'mongodb';

let client;

export async function getClient() {
  if (!client) client = await MongoClient.connect(URL);
  return client;
}
`;
  expect(repaired(before)).toBe(`import { MongoClient } from 'mongodb';
import { asyncLazy } from '${RUNTIME}';

const client = asyncLazy(() => MongoClient.connect(URL));

export async function getClient() {
  return client.get();
}
`);
});

it.each([
  [
    'after an early return',
    `let ready;\nexport async function ensure() {\n  if (ready) return;\n${steps('  ')}  ready = true;\n}\n`,
    8,
  ],
  [
    'in a method',
    `export class Db {\n  #ready = false;\n  async ensure() {\n    if (this.#ready) return;\n${steps('    ')}    this.#ready = true;\n  }\n}\n`,
    8,
  ],
  [
    'in a block',
    `let ready;\nexport async function query(sql) {\n  if (!ready) {\n${steps('    ')}    ready = true;\n  }\n  return run(sql);\n}\n`,
    9,
  ],
])('leaves the 25 lines of a set-up %s as they are, and needs no helper', (_, before, lines) => {
  const after = repaired(before);
  expect([changedLines(before, after), after.includes(RUNTIME)]).toEqual([lines, false]);
});

it('lets a reset drop a plain promise', () => {
  const before = `import { connect } from 'driver';
export class Store {
  #db;
  async count() {
    if (!this.#db) {
      this.#db = await connect();
    }
    return this.#db.size;
  }
  forget() {
    this.#db = undefined;
  }
}
`;
  expect(repaired(before)).toBe(`import { connect } from 'driver';
export class Store {
  #db;
  #dbPromise;
  async count() {
    if (!this.#db) {
      this.#dbPromise ??= Promise.resolve(connect());
      const attempt = this.#dbPromise;
      try {
        this.#db = await attempt;
      } finally {
        if (this.#dbPromise === attempt) {
          this.#dbPromise = undefined;
        }
      }
    }
    return this.#db.size;
  }
  forget() {
    this.#dbPromise = undefined;
    this.#db = undefined;
  }
}
`);
});

it("keeps to the file's width and spacing", () => {
  const before = `import {connect} from 'driver';
const connectionsByTenant = new Map();
export async function connectionFor(tenant) {
  if (connectionsByTenant.has(tenant)) return connectionsByTenant.get(tenant);
  const connection = await connect(tenant, {retries: 3, timeout: 30_000});
  connectionsByTenant.set(tenant, connection);
  return connection;
}
`;
  const after = repaired(before);
  expect(after).toContain('const connectionsByTenantPromises = new Map();');
  expect(repaired(before.replace('new Map()', 'globalThis.connections'))).toContain('import {singleFlight} from');
  expect(Math.max(...after.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(80);
});

it('adds no key to an object once its attempt is over', async () => {
  const before = `import { connect } from 'driver';\nexport class Store {\n  async size() {\n    this.db ??= await connect();\n    return this.db.size;\n  }\n}\n`;
  const connect = vi.fn(async () => ({ size: 1 }));
  const store = new Proxy(new (evaluate(repaired(before), { driver: { connect } }).Store)(), {});
  expect([await Promise.all([store.size(), store.size()]), connect.mock.calls, Object.keys(store)]).toEqual([
    [1, 1],
    [[]],
    ['db'],
  ]);
});

describe('a getter that calls back', () => {
  const program = (body) =>
    `import { connect } from 'driver';\nlet db;\nexport function getDb(callback) {\n  if (db) return callback(null, db);\n${body}\n}\nexport const drop = () => { db = null; };\n`;
  const BODY =
    '  connect((error, made) => {\n    if (error) return callback(error);\n    db = made;\n    callback(null, db);\n  });';

  it('answers every caller from one attempt, tries again after a failure, and starts afresh after a reset', () => {
    const [waiting, answers] = [[], []];
    const { getDb, drop } = evaluate(repaired(program(BODY)), {
      driver: { connect: (done) => waiting.push(done) },
      [RUNTIME]: runtime,
    });
    const ask = (name) => getDb((error, db) => answers.push(`${name} ${error ?? db}`));
    ['a', 'b'].forEach(ask);
    waiting.shift()('down');
    ask('c');
    drop();
    ['d', 'e'].forEach(ask);
    for (const [index, done] of waiting.splice(0).entries()) done(null, `db${index}`);
    ask('f');
    expect(answers).toEqual(['a down', 'b down', 'c db0', 'd db1', 'e db1', 'f db1']);
  });

  it('keeps its types', () => {
    const before = `type Done = (error: Error | null, db?: { id: number }) => void;
declare function connect(done: Done): void;
${program(BODY)
  .replace(/^import.*\n/, '')
  .replace('let db', 'let db: { id: number } | null | undefined')
  .replace('(callback)', '(callback: Done): void')}`;
    const { text } = rewrite('to-lazy', before, { runtime: null });
    expect([text.includes('callbackFlight()'), typeErrors({ 'after.ts': text })]).toEqual([true, []]);
  });

  it.each([
    ['swallows an error', BODY.replace('return callback(error)', 'return console.error(error)')],
    ['throws one', BODY.replace('return callback(error)', 'throw error')],
  ])('is refused where it %s', (_, body) => {
    expect(rewrite('to-lazy', program(body), { runtime: RUNTIME }).reasons).toEqual([
      expect.stringContaining('without calling back'),
    ]);
  });
});

it.each([
  'if (!this.db) this.db = await open();\n    await this.db.ping();\n    return 1;',
  'this.db ??= await open();\n    const { size } = this.db;\n    return size;',
  'if (!this.db) this.db = await find();\n    return this.db?.size;',
  'return (this.db ??= await open());',
])("takes a promise's type from the slot where the call's own is out of sight (%#)", (body) => {
  const driver =
    'export interface Db { size: number; ping(): Promise<void> }\nexport declare function open<T = Db>(): Promise<T>;\nexport declare function find(): Promise<Db | undefined>;';
  const before = `import { type Db, find, open } from './driver';\nexport class Store {\n  private db?: Db;\n  async use() {\n    ${body}\n  }\n}\n`;
  const after = repaired(before, 'store.ts');
  expect(after).toContain('private dbPromise: Promise<Db');
  expect(typeErrors({ '/store.ts': after, '/driver.ts': driver })).toEqual([]);
});
