import { describe, expect, it } from 'vitest';
import { rewriteIn } from '../support/rewrite-project.js';

const DRIVER = "import { connect, createClient } from 'driver';\n";
const getter = (made, parameters = '') =>
  `let db;\nexport async function getDb(${parameters}) {\n  if (!db) db = await ${made};\n  return db;\n}\n`;
const early = (step) =>
  `let db;\nexport async function getDb() {\n  if (!db) {\n    db = createClient();\n    await db.connect();\n    ${step};\n  }\n  return db;\n}\n`;
const service = (members, made = 'connect(this.url)') =>
  `export class Service {\n  db = null;\n  ${members}\n  async getDb() {\n    if (!this.db) this.db = await ${made};\n    return this.db;\n  }\n}\nexport const service = new Service();\n`;
const KEYED =
  'export const pools = new Map();\nexport async function getDb(id) {\n  if (!pools.has(id)) pools.set(id, await connect(id));\n  return pools.get(id);\n}\n';

function outcomeOf(main, others = {}, codemod = 'to-lazy') {
  const { files, reasons } = rewriteIn(codemod, { 'db.js': DRIVER + main, ...others });
  return files['db.js'] === DRIVER + main ? [...new Set(reasons)].join() : `repaired${reasons.join()}`;
}

describe('inputs', () => {
  it.each([
    [
      'a variable with a setter',
      /reads `url`/,
      `let url;\nexport const use = (next) => { url = next; };\n${getter('connect(url)')}`,
    ],
    [
      "another file's variable, through a barrel and a helper",
      /reads `locale`, which .*locale.js:2/,
      `import { load } from './load.js';\n${getter('connect(load())')}`,
      {
        'load.js': "import { locale } from './index.js';\nexport const load = () => `/${locale}.json`;",
        'index.js': "export * from './locale.js';",
        'locale.js': "export let locale = 'en';\nexport function setLocale(next) { locale = next; }",
      },
    ],
    [
      'an object that a third file writes under another name',
      /reads `session.user`/,
      `import { session } from './session.js';\n${getter('connect(session.user)')}`,
      {
        'session.js': 'export const session = { user: null };',
        'login.js':
          "import { session as current } from './session.js';\nexport const login = (user) => { current.user = user; };",
      },
    ],
    [
      'a map inside an instance',
      /reads `this.values.get`/,
      `import { settings } from './settings.js';\n${getter("connect(settings.get('url'))")}`,
      {
        'settings.js':
          'class Settings { values = new Map(); get(key) { return this.values.get(key); } set(key, value) { this.values.set(key, value); } }\nexport const settings = new Settings();',
      },
    ],
    [
      'an object that is merged into',
      /reads `options`/,
      `export const options = { url: '' };\n${getter('connect(options)')}`,
      {
        'admin.js': "import { options } from './db.js';\nexport const apply = (more) => Object.assign(options, more);",
      },
    ],
    [
      'the environment',
      /reads `process.env.DB_URL`/,
      getter('connect(process.env.DB_URL)'),
      { 'admin.js': 'export const move = (url) => { process.env.DB_URL = url; };' },
    ],
    [
      'an item of web storage',
      /reads `localStorage.getItem`/,
      getter("connect(localStorage.getItem('token'))"),
      { 'login.js': "export const login = (token) => localStorage.setItem('token', token);" },
    ],
    ['an own field that callers set', /reads `this.url`/, service('use(url) { this.url = url; }')],
    [
      'a setter whose reset needs a value',
      /reads `this.url`/,
      service('use(url) { this.url = url; if (this.db) { this.db.end(); this.db = null; } }'),
    ],
    [
      'a local that is worked out above the guard',
      /reads `region`/,
      'let region;\nexport const move = (next) => { region = next; };\nlet db;\nexport async function getDb() {\n  const url = `https://${region}`;\n  if (!db) db = await connect(url);\n  return db;\n}\n',
    ],
    ['an argument that is not in the key', /callers may differ in `url`/, getter('connect(`${url}`)', 'url')],
    [
      "the caller's context",
      /its caller's context/,
      `import { context } from 'context';\n${getter('connect(context.getStore())')}`,
    ],
    [
      'the `this` of one of many objects',
      /each caller's `this`/,
      'let db;\nexport class Job {\n  constructor(url) { this.url = url; }\n  async getDb() {\n    if (!db) db = await connect(this.url);\n    return db;\n  }\n}\n',
    ],
    [
      "a caller's own controller",
      /each caller's `timeout`/,
      'let db;\nexport async function getDb() {\n  const timeout = new AbortController();\n  setTimeout(() => timeout.abort(), 9);\n  if (!db) db = await connect(timeout.signal);\n  return db;\n}\n',
    ],
  ])('refuses %s', (_, reason, main, others) => expect(outcomeOf(main, others)).toMatch(reason));

  it.each([
    ['a setter that also resets', service('use(url) { this.url = url; this.db = null; }')],
    [
      'a setter that calls the reset',
      service('use(url) { this.url = url; this.drop(); }\n  drop() { this.db = null; }'),
    ],
    [
      'a field that the constructor has set',
      service('constructor(url) { this.use(url); }\n  use(url) { this.url = url; }'),
    ],
    [
      'a variable that is set once at the start',
      `let url;\nexport const use = (next) => { url = next; };\n${getter('connect(url)')}`,
      { 'main.js': "import { use } from './db.js';\nfunction main() { use('db://'); }\nmain();" },
    ],
    [
      'an argument that every caller gives alike',
      getter('connect(options)', 'options'),
      {
        'main.js':
          "import { getDb } from './db.js';\nconst options = { url: '' };\nexport const a = () => getDb(options);\nexport const b = () => getDb(options);",
      },
    ],
    [
      'a key of several parts',
      'const pools = new Map();\nexport async function getDb(host, port) {\n  const key = `${host}:${port}`;\n  if (!pools.has(key)) pools.set(key, await connect(host, port));\n  return pools.get(key);\n}\n',
    ],
  ])('accepts %s', (_, main, others) => expect(outcomeOf(main, others)).toBe('repaired'));

  it.each([
    ['plain data', /^repaired$/, getter('connect(`db://${options.host}`)', 'options')],
    ['an object that goes to a library whole', /each caller's `options`/, getter('connect(options)', 'options')],
    ['a signal in it', /each caller's `options`/, getter('connect({ signal: options.signal })', 'options')],
    ['a callback in it', /each caller's `options`/, getter('connect(() => options.onProgress(1))', 'options')],
  ])('lets `to-holder` judge %s', (_, outcome, main) => expect(outcomeOf(main, {}, 'to-holder')).toMatch(outcome));
});

describe('resets', () => {
  const other = (body, name = 'service') => ({
    'other.js': `import { ${name} } from './db.js';\nexport function drop() { ${body} }`,
  });

  it.each([
    ['an assignment', service(''), other('service.db = null;')],
    ['a `delete`', service(''), other('delete service.db;')],
    ['a merge', service(''), other('Object.assign(service, { db: null });')],
    ['a loop over its keys', service(''), other('for (const key in service) service[key] = null;')],
    [
      'a subclass',
      service(''),
      {
        'other.js':
          "import { Service } from './db.js';\nexport class Sub extends Service { drop() { this.db = null; } }",
      },
    ],
    [
      'a function that is handed the object',
      service(''),
      { 'other.js': 'export const drop = (target) => { target.db = null; };' },
    ],
    ['a `clear`', KEYED, other('pools.clear();', 'pools')],
    [
      'a global',
      'export async function getDb() {\n  globalThis.sharedDb ??= await connect();\n  return globalThis.sharedDb;\n}\n',
      { 'other.js': 'export const drop = () => { globalThis.sharedDb = undefined; };' },
    ],
  ])('refuses %s in another file', (_, main, others) => expect(outcomeOf(main, others)).toMatch(/other.js resets it/));

  it.each([
    ['handed on', `${KEYED}import { register } from 'caches';\nregister(pools);\n`],
    [
      'uses up',
      'let db;\nexport async function take() {\n  if (!db) db = await connect();\n  const mine = db;\n  db = null;\n  return mine;\n}\n',
    ],
    [
      'uses up',
      `${getter('connect()')}export async function take() {\n  const mine = await getDb();\n  db = null;\n  return mine;\n}\n`,
    ],
    [
      'force a fresh',
      'let db;\nexport async function getDb(fresh) {\n  if (fresh) db = null;\n  if (!db) db = await connect();\n  return db;\n}\n',
    ],
    [
      'sets `busy` too',
      'let db;\nlet busy = false;\nexport const cancel = () => { busy = false; };\nexport async function getDb() {\n  if (!db && !busy) {\n    busy = true;\n    db = await connect();\n    busy = false;\n  }\n  return db;\n}\n',
    ],
  ])('refuses with "%s" (%#)', (reason, main) => expect(outcomeOf(main)).toContain(reason));
});

describe('the way back to the getter', () => {
  it.each([
    [
      'through two other files',
      `import { seed } from './seed.js';\n${early('await seed()')}`,
      {
        'seed.js':
          "import * as users from './users.js';\nexport const seed = () => Promise.all(['ann'].map(users.add));",
        'users.js': "import { getDb } from './db.js';\nexport const add = async (name) => (await getDb()).put(name);",
      },
    ],
    [
      'through a module that it loads',
      early("await import('./seed.js')"),
      { 'seed.js': "import { getDb } from './db.js';\nawait getDb();" },
    ],
    ['through an accessor', `const app = { get db() { return getDb(); } };\n${early('await app.db.then(String)')}`],
    ['through options for a library', early('await db.migrate({ hooks: { after: () => getDb() } })')],
    [
      'through a request that needs the token',
      `import { request } from './http.js';\n${getter("connect(await request('/login'))")}`,
      {
        'http.js':
          "import { getDb } from './db.js';\nexport const request = async (path) => (path === '/login' ? '' : getDb());",
      },
    ],
  ])('is found %s', (_, main, others) => expect(outcomeOf(main, others)).toMatch(/may ask for `db` itself/));

  it('is not taken by a listener that the set-up leaves behind', () => {
    expect(outcomeOf(early("db.on('close', () => { db = null; void getDb(); })"))).toBe('repaired');
  });
});

describe('the end of an attempt', () => {
  it.each([
    ['a loop that serves', early('while (db.isOpen) await db.next()')],
    ['a stream', early('for await (const message of db.messages()) console.log(message)')],
    ['a promise of closing', early('await db.closed')],
    [
      'a promise that somebody else resolves',
      `let go;\nconst gate = new Promise((resolve) => { go = resolve; });\n${early('await gate')}`,
    ],
    ['the last event', early("await new Promise((resolve) => db.once('close', resolve))")],
  ])('is not waited for behind %s', (_, main) => expect(outcomeOf(main)).toMatch(/as long as the value lives/));

  it('is not tried again where it waits for an event that is past', () => {
    const main = `const socket = createClient();\nlet ready;\nexport const whenReady = () => (ready ??= new Promise((resolve, reject) => { socket.once('open', resolve); socket.once('error', reject); }));\n`;
    expect(outcomeOf(main)).toMatch(/the `socket` of the first/);
  });

  it('is not forgotten where other code counts on its failure', () => {
    const main = `let ready;\nexport function start() {\n  ready ??= connect().then(String);\n  return ready;\n}\nexport async function query() {\n  await ready;\n  return 1;\n}\n`;
    expect(outcomeOf(main)).toMatch(/would miss the failure/);
  });
});

describe('a ref', () => {
  const other = {
    'menu.js': "import { ref } from 'vue';\nconst open = ref();\nexport const hide = () => { open.value = null; };",
  };
  const main = `import { ref } from 'vue';\nconst db = ref();\nexport async function getDb() {\n  if (!db.value) db.value = await connect();\n  return db.value;\n}\n`;

  it('is not reset by a write to another ref', () => expect(outcomeOf(main, other)).toBe('repaired'));

  it('is reset by a file that it is handed to', () => {
    const closing = { 'close.js': "import { db } from './db.js';\nexport const close = () => { db.value = null; };" };
    expect(outcomeOf(main.replace('const db', 'export const db'), closing)).toMatch(/close.js resets it/);
  });
});
