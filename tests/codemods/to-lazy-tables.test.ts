import { describe, expect, it, vi } from 'vitest';
import { evaluate, rewrite } from '../support/rewrite.js';
import { rewriteIn } from '../support/rewrite-project.js';
import { typeErrors } from '../support/type-errors.js';

const DRIVER = "import { connect } from 'driver';\n";
const inModule = (made, body, drop) =>
  `let pools = ${made};\nexport async function get(id) {\n${body}\n}\nexport function drop(id) {\n  ${drop};\n}\n`;
const inClass = (made, body, drop) =>
  `class Pools {\n  ${made}\n  async get(id) {\n${body}\n  }\n  drop(id) {\n    ${drop};\n  }\n}\nconst all = new Pools();\nexport const get = (id) => all.get(id);\nexport const drop = (id) => all.drop(id);\n`;
const ofMap = (pools) => `  if (!${pools}.has(id)) ${pools}.set(id, await connect(id));\n  return ${pools}.get(id);`;
const ofObject = (pools) =>
  `  if (${pools}[id]) return ${pools}[id];\n  const pool = await connect(id);\n  await pool.ready;\n  ${pools}[id] = pool;\n  return pool;`;

describe.each([
  ['a map', inModule('new Map()', ofMap('pools'), 'pools.delete(id)')],
  ['a map that is cleared', inModule('new Map()', ofMap('pools'), 'pools.clear()')],
  ['a map that is replaced', inModule('new Map()', ofMap('pools'), 'pools = new Map()')],
  ['an object', inModule('{}', ofObject('pools'), 'delete pools[String(id)]')],
  ['an object that is replaced', inModule('{}', ofObject('pools'), 'pools = {}')],
  ['a field', inClass('#pools = new Map();', ofMap('this.#pools'), 'this.#pools.delete(id)')],
  ['a static field', inClass('static pools = {};', ofObject('Pools.pools'), 'delete Pools.pools[id]')],
  [
    "a constructor's property",
    inClass('constructor() {\n    this.pools = {};\n  }', ofObject('this.pools'), 'delete this.pools[id]'),
  ],
])('the promises of %s', (_, text) => {
  const loaded = () => {
    const connect = vi.fn(async (id) => ({ id }));
    const { text: after, reasons } = rewrite('to-lazy', DRIVER + text, { path: 'pools.mjs' });
    expect([reasons, after.includes('helpers')]).toEqual([[], false]);
    return { ...evaluate(after, { driver: { connect } }), connect };
  };

  it('are shared by key, and a failed one is forgotten', async () => {
    const { get, connect } = loaded();
    connect.mockRejectedValueOnce(new Error('down'));
    const outcomes = await Promise.allSettled([get(1), get(1), get(2), get(2)]);
    expect(outcomes.map(({ value }) => value?.id)).toEqual([undefined, undefined, 2, 2]);
    expect([await get(1), connect.mock.calls]).toEqual([{ id: 1 }, [[1], [2], [1]]]);
  });

  it('are dropped by a reset', async () => {
    const { get, drop, connect } = loaded();
    const before = get(1);
    drop(1);
    await Promise.all([before, get(1), get(1)]);
    expect(connect).toHaveBeenCalledTimes(2);
  });
});

it('reads a key once where it may change during the attempt', async () => {
  const text = `${DRIVER}const pools = new Map();\nexport async function get(user) {\n  if (!pools.has(user.id)) pools.set(user.id, await connect(user.id));\n}\n`;
  const connect = vi.fn(async () => ({})).mockRejectedValueOnce(new Error('down'));
  const { get } = evaluate(rewrite('to-lazy', text, { path: 'pools.mjs' }).text, { driver: { connect } });
  const user = { id: 1 };
  const failing = get(user);
  user.id = 2;
  await expect(failing).rejects.toThrow('down');
  await expect(get({ id: 1 })).resolves.toBeUndefined();
});

it.each([
  ['new Map<number, Pool>()', '', 'if (!pools.has(id)) pools.set(id, await open(id));\n  return pools.get(id)!;'],
  ['{}', ': Record<number, Pool>', 'if (!pools[id]) {\n    pools[id] = await open(id);\n  }\n  return pools[id];'],
])('types the promises of %s', (made, type, body) => {
  const text = `interface Pool { id: number }\ndeclare function open(id: number): Promise<Pool>;\nconst pools${type} = ${made};\nexport async function get(id: number): Promise<Pool> {\n  ${body}\n}\n`;
  const after = rewrite('to-lazy', text).text;
  expect(after).toContain('poolPromises');
  expect(typeErrors({ 'pools.ts': after })).toEqual([]);
});

describe('an input that only the outside world changes', () => {
  const db = `${DRIVER}let url = 'old';\nexport function move(next) {\n  url = next;\n}\nlet db;\nexport async function getDb() {\n  if (!db) db = await connect(url);\n  return db;\n}\n`;
  const rewritten = (saving) =>
    rewriteIn('to-lazy', {
      'db.js': db,
      'server.js': `import express from 'express';\nimport { getDb, move } from './db.js';\nconst app = express();\napp.get('/', () => getDb());\napp.put('/', (req) => { move(req.body); ${saving} });`,
    });

  it('keeps a caller from the failure of an older attempt', async () => {
    const connect = vi.fn(async (url) => (url === 'old' ? Promise.reject(new Error('gone')) : { url }));
    const { getDb, move } = evaluate(rewritten('').files['db.js'], { driver: { connect } });
    const older = getDb().catch(() => 'failed');
    move('new');
    expect(await Promise.all([older, getDb(), getDb()])).toEqual(['failed', { url: 'new' }, { url: 'new' }]);
    expect(connect).toHaveBeenCalledTimes(2);
  });

  it('is refused where the code that changes it goes on to ask', () =>
    expect(rewritten('return getDb();').reasons.join()).toContain('reads `url`'));
});
