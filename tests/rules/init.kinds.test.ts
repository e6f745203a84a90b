import { describe, expect, it } from 'vitest';
import { dependingOn, findingsIn } from '../support/findings.js';

const RULES = ['no-racy-lazy-init', 'no-broken-double-check', 'no-early-publish', 'no-cached-rejection'];
const faultsIn = (files) =>
  RULES.flatMap((rule) => findingsIn(rule, files).reports).map((report) => report.split(' ')[1]);

const IMPORTS = "import axios from 'axios'; import { Client } from 'pg'; import { Kiln } from 'kiln-sdk';";
const ROUTE = `import express from 'express';
express().get('/', async (request, response) => { response.json(await run(request.query.id)); });`;
const application = (shared, main = ROUTE, others = {}) => ({
  ...dependingOn('express'),
  'src/shared.ts': `${IMPORTS}\n${shared}`,
  'src/main.ts': `import { run } from './shared.js';\n${main}`,
  'src/index.ts': "import './main.js';",
  ...others,
});

/** Each row has the fault, its code, and the part that is replaced to give a twin with no report. */
function testTwins(rows, projectOf = application) {
  it.each(Object.entries(rows))('%s', (_, [fault, code, harmful, safe]) => {
    expect(code).toContain(harmful);
    expect(faultsIn(projectOf(code))).toEqual([fault]);
    expect(faultsIn(projectOf(code.replace(harmful, safe)))).toEqual([]);
  });
}

describe('a busy flag stays up', () => {
  const busy = (work, before = '') =>
    `let busy = false; ${before} export async function run(id) { if (busy) return; busy = true; ${work} }`;
  const CAREFUL = 'try { await axios.get(id); } finally { busy = false; }';
  testTwins({
    'after a catch that only logs': [
      'flagSticks',
      busy('try { await axios.get(id); busy = false; } catch (error) { log(error); }'),
      'busy = false; } catch (error) { log(error); }',
      '} catch (error) { log(error); } busy = false;',
    ],
    'after a catch that returns': [
      'flagSticks',
      busy('try { await axios.get(id); } catch { return; } busy = false;'),
      'return; } busy',
      '} busy',
    ],
    'after a wait ahead of its try': [
      'flagSticks',
      busy(`await axios.get('/first'); ${CAREFUL}`),
      "await axios.get('/first'); try {",
      "try { await axios.get('/first');",
    ],
    'when only a then lowers it': [
      'flagSticks',
      busy('axios.get(id).then(() => { busy = false; }).catch(() => {});'),
      'get(id)',
      'get(id).catch(() => {})',
    ],
    'for one key': [
      'flagSticks',
      'const busy = new Set(); export async function run(id) { if (busy.has(id)) return; busy.add(id); await axios.get(id); busy.delete(id); }',
      'get(id)',
      'get(id).catch(() => {})',
    ],
    'after an early return': [
      'flagSkipped',
      busy(`if (!id) return; ${CAREFUL}`),
      'if (!id) return;',
      'if (!id) { busy = false; return; }',
    ],
    'after a return for a state that can pass': [
      'flagSkipped',
      busy(`if (off) return; ${CAREFUL}`, 'let off = false; export const turn = (to) => { off = to; };'),
      'off = to',
      'off = true',
    ],
    'as a settled promise': [
      'flagSkipped',
      `let pending; export function run(id) { if (pending) return pending;
        pending = Promise.resolve().then(async () => { if (!id) return; await axios.get(id); pending = null; })
          .catch((error) => { pending = null; throw error; });
        return pending; }`,
      'if (!id) return;',
      '',
    ],
  });
});

describe('a race loses a handle', () => {
  testTwins({
    'that the file closes elsewhere': [
      'race',
      `let kiln; export async function run() { if (!kiln) kiln = await Kiln.fire(); return kiln; }
      export const leave = () => kiln?.close();`,
      'close()',
      'describe()',
    ],
    'that is set up after the store': [
      'race',
      'let kiln; export async function run() { if (!kiln) { kiln = await Kiln.fire(); setInterval(tick, 9); } }',
      'setInterval(tick, 9);',
      '',
    ],
    'unless callers share an attempt that is kept with a version': [
      'race',
      `let db, running, version = 0; async function open() { return new Client().connect(); }
      export async function run() { if (db) return db; /* join */
        const attempt = open(); running = { version, attempt };
        try { db = await attempt; return db; } finally { running = undefined; } }`,
      '/* join */',
      'if (running?.version === version) return await running.attempt;',
    ],
    'in a table of timers': [
      'race',
      `const timers = new Map();
      export async function run(id) { if (timers.has(id)) return; await axios.get(id); timers.set(id, setInterval(tick, 9)); }`,
      'setInterval(tick, 9)',
      'Date.now()',
    ],
  });
});

describe('a failure stays', () => {
  testTwins({
    'in one arm of a choice': [
      'cached',
      'let slot; export async function run() { slot ??= offline ? Promise.resolve() : new Client().connect(); await slot; }',
      'new Client().connect()',
      'Promise.resolve(1)',
    ],
    'in a promise that is stored after a wait': [
      'cached',
      `let slot; export async function run() { if (slot) return slot; const url = await where();
        slot = axios.get(url).then(read); return slot; }`,
      '.then(read)',
      '.catch((error) => { slot = undefined; throw error; })',
    ],
    'in a record': [
      'cached',
      `const table = new Map(); export function run(id) { let entry = table.get(id);
        if (!entry) { entry = { answer: axios.get(id), hits: 0 }; table.set(id, entry); } return entry.answer; }`,
      'get(id), hits',
      'get(id).catch(() => null), hits',
    ],
    'in a chain of jobs': [
      'chained',
      'let last = Promise.resolve(); export function run(id) { last = last.then(() => axios.put(id)); return last; }',
      'last.then(',
      'last.catch(() => {}).then(',
    ],
    'in a chain of jobs that do not settle it themselves': [
      'chained',
      'let last = Promise.resolve(); export function run(id) { last = last.then(() => axios.put(id).then(done)); return last; }',
      'then(done)',
      'then(done, () => null)',
    ],
  });

  testTwins(
    {
      'in a half-built client, for a caller that comes much later': [
        'published',
        'let db; export async function run() { if (!db) { db = new Client(); await db.connect(); } return db; }',
        'await db.connect();',
        'try { await db.connect(); } catch (error) { db = undefined; throw error; }',
      ],
    },
    (shared) => application(shared, "button.addEventListener('click', () => run());"),
  );

  it("in what a library's user hands in", () => {
    const library = (start) => ({
      'package.json': { name: 'adapter', exports: './src/index.ts' },
      'src/index.ts': `export function adapt(start) { let slot; return { async ask() { slot ??= ${start}; return await slot; } }; }`,
    });
    expect(faultsIn(library('start()'))).toEqual(['cached']);
    expect(faultsIn(library('compute()'))).toEqual([]);
  });

  it('in the source of a library whose build is kept beside it', () => {
    const library = (exported) => ({
      'package.json': { name: 'pages', main: 'lib/index.js', files: ['lib'] },
      'lib/index.js': 'exports.built = true;',
      'src/index.ts': `import { Pages } from './pages.js'; export const isPages = (it) => it instanceof Pages; ${exported}`,
      'src/pages.ts': 'export class Pages { all = {}; load(url) { return (this.all[url] ??= fetch(url)); } }',
    });
    expect(faultsIn(library('export { Pages };'))).toEqual(['cached']);
    expect(faultsIn(library(''))).toEqual([]);
  });
});

describe('callers are found', () => {
  const RACY = 'let db; export async function run() { if (!db) db = await new Client().connect(); return db; }';
  const router = (parameter, handler) => ({
    'src/router.ts': `import express from 'express'; const app = express();
      export function route(${parameter}) { app.get('/', (q, a) => ${handler}(q, a)); }`,
  });
  const MOUNTS = "import { route } from './router.js'; function mount() { route({ answer: () => run() }); } mount();";
  testTwins({ 'through an option': ['race', MOUNTS, 'answer:', 'other:'] }, (main) =>
    application(RACY, main, router('options', 'options.answer')),
  );
  testTwins({ 'through an option that is destructured': ['race', MOUNTS, 'answer:', 'other:'] }, (main) =>
    application(RACY, main, router('{ answer }', 'answer')),
  );
  testTwins(
    {
      'by the type of a response': [
        'race',
        `import type { Response } from 'express';
        class Pages { async show(asked: Asked, answer: Response) { reply(answer, await run()); } } mountAll(Pages);`,
        'answer: Response',
        'answer: Sink',
      ],
      'in the poll of each of many objects': [
        'race',
        `class Probe { start() { const beat = async () => { await run(); setTimeout(beat, 900); }; beat(); } }
        orm.define(Probe);`,
        'orm.define(Probe);',
        'const only = new Probe(); only.start();',
      ],
    },
    (main) => application(RACY, main),
  );
  testTwins({
    'of an object that each request makes, whose slot is on one that they share': [
      'race',
      `class Host { cache = {}; }
      class Job { constructor(private host: Host) {}
        async db() { if (!this.host.cache.db) this.host.cache.db = await new Client().connect(); return this.host.cache.db; } }
      function boot() { return new Host(); }
      const host = boot();
      export function run() { const job = new Job(host); return job.db(); }`,
      'const host = boot();\n      export function run() {',
      'export function run() { const host = boot();',
    ],
  });
});

describe('a slot is behind a function of the file', () => {
  const OPEN = 'await new Client().connect()';
  testTwins({
    'that looks an entry up': [
      'race',
      `const all = new Map(); const find = (key) => all.get(key);
      export async function run(id) { const known = find(id); if (known) return known; all.set(id, ${OPEN}); }`,
      'find(id)',
      "find('spare')",
    ],
    'that lends the object around it': [
      'race',
      `function state() { return (globalThis.kept ??= {}); }
      export async function run() { const own = state(); if (!own.db) own.db = ${OPEN}; return own.db; }`,
      '(globalThis.kept ??= {})',
      '{}',
    ],
    'that stores what it is given': [
      'race',
      `let db; function keep(given) { db = given; } export async function run() { if (!db) keep(${OPEN}); return db; }`,
      'db = given;',
      'db = given.port;',
    ],
    'that searches a list, and one that adds to it': [
      'race',
      `const all = []; const find = (id) => all.find((one) => one.id === id);
      async function add(id) { const db = ${OPEN}; all.push({ id, db }); }
      export async function run(id) { const known = find(id); if (known) return known; await add(id); }`,
      'all.push(',
      'if (!find(id)) all.push(',
    ],
  });
});

describe('a list is searched in the test itself', () => {
  testTwins({
    'for a record': [
      'race',
      `const all = [];
      export async function run(id) { if (all.some((one) => one.id === id)) return; await axios.get(id); all.push({ id }); }`,
      'await axios.get(id); all.push({ id });',
      'all.push({ id }); await axios.get(id);',
    ],
    'with no flag beside it': [
      'race',
      `const all = [], busy = new Set(); export async function run(id) {
        if (all.some((one) => one.id === id)) return; await axios.get(id); all.push({ id }); }`,
      'return;',
      'return; if (busy.has(id)) return; busy.add(id);',
    ],
    'for a key that notes a change outside': [
      'race',
      'const sent = []; export async function run(id) { if (!sent.includes(id)) { await axios.post(id); sent.push(id); } }',
      'post',
      'get',
    ],
  });
});

describe('a client does not say that it is connecting', () => {
  const SOCKET = `let socket;
    export function run() { if (socket?.readyState === WebSocket.OPEN) return; socket = new WebSocket(URL); }`;
  testTwins({
    'a WebSocket that is not asked': ['connecting', SOCKET, '=== WebSocket.OPEN', '<= WebSocket.OPEN'],
    'a WebSocket that is not closed first': ['connecting', SOCKET, 'socket = new', 'socket?.close(); socket = new'],
    'a WebSocket with no flag': [
      'connecting',
      `let opening; ${SOCKET}`,
      'socket = new',
      'if (opening) return; opening = true; socket = new',
    ],
    'a WebSocket with no second test': [
      'connecting',
      SOCKET,
      'socket = new',
      'if (socket?.readyState === WebSocket.CONNECTING) return; socket = new',
    ],
    'Socket.IO': [
      'connecting',
      "import { io } from 'socket.io-client'; let socket; export function run() { if (!socket?.connected) socket = io(); }",
      'socket?.connected',
      'socket',
    ],
    TypeORM: [
      'connecting',
      `import { DataSource } from 'typeorm'; const source = new DataSource({}); let starting;
      export async function run() { if (!source.isInitialized) await source.initialize(); }`,
      'await source.initialize()',
      'await (starting ??= source.initialize().finally(() => { starting = undefined; }))',
    ],
  });

  it('which is no fault where only its own end asks for another', () => {
    const reconnecting = SOCKET.replace('(URL);', '(URL); socket.onclose = () => run();');
    expect(faultsIn(application(reconnecting, 'run();'))).toEqual([]);
  });
});

describe('a kept attempt', () => {
  const kept = (attempt) => `let slot; export function run() { return (slot ??= ${attempt}); }`;
  const FORGETS = '(error) => { slot = undefined; reject(error); }';
  testTwins({
    'never hears that its script has failed': [
      'unsettled',
      kept(`new Promise((resolve, reject) => { const tag = document.createElement('script'); tag.onload = resolve; })`),
      'tag.onload',
      `tag.onerror = ${FORGETS}; tag.onload`,
    ],
    'has an async executor': [
      'unsettled',
      kept('new Promise(async (resolve) => { resolve(await axios.get(URL)); })'),
      'axios.get(URL)',
      'axios.get(URL).catch(() => null)',
    ],
    'fails in a later link': ['cached', kept('Promise.resolve().then(() => fetch(URL))'), 'fetch(URL)', 'URL.trim()'],
    'expires only after a day': [
      'cached',
      `let slot, since = 0; export function run() {
        if (!slot || Date.now() - since > 24 * 3600 * 1000) { since = Date.now(); slot = axios.get(URL); } return slot; }`,
      '24 * 3600',
      '5',
    ],
  });
});

describe('a method is exported by destructuring', () => {
  testTwins({
    'and followed to its importers': [
      'race',
      `let db; class Store { open = async () => { if (!db) db = await new Client().connect(); return db; }; shut = () => {}; }
      const store = new Store(); export const { open: run } = store;`,
      'open: run',
      'shut: run',
    ],
  });
});
