import { expect, it } from 'vitest';
import { findingsIn } from '../support/findings.js';

const RULES = ['no-racy-lazy-init', 'no-broken-double-check', 'no-early-publish', 'no-cached-rejection'];
const reportsIn = (files) => RULES.flatMap((rule) => findingsIn(rule, files).reports);

const served = (shared, more = {}) => ({
  'src/shared.js': `import puppeteer from 'puppeteer'; ${shared}`,
  'src/main.js': `import express from 'express'; import { get } from './shared.js';
    express().get('/', async (request, response) => response.json(await get(request.query.id))).listen(80);`,
  ...more,
});

/** Each row is a fact, and two projects that differ in it: the first does harm and the second does not. */
it.each([
  [
    'a new value passes a test for its end at once',
    (test) =>
      served(`import { createClient } from 'redis'; let client;
        export async function get() { if (client && ${test}) return; client = createClient(); await client.connect(); }`),
    'client.isReady',
    '!client.closed',
  ],
  [
    'the arm that waits checks again',
    (again) =>
      served(`import { spawn } from 'node:child_process'; let child;
        export async function get() { if (child) { const isUp = await fetch(child.url); if (${again}) return; } child = spawn('a'); }`),
    'isUp',
    'child',
  ],
  [
    'another operand of the guard is filled at once',
    (operator) =>
      served(`let socket; let hello;
        export async function get() { if (!hello ${operator} !socket) { socket = new WebSocket(url); hello = await fetch(url); } }`),
    '||',
    '&&',
  ],
  [
    'the set-up has a guard of its own',
    (guard) =>
      served(`import { createRoot } from 'react-dom/client'; let root; let isSet = false;
        function mount() { ${guard} root = createRoot(document.body); root.render(null); }
        export async function get() { if (isSet) return; await import('./page.js'); mount(); isSet = true; }`),
    '',
    'if (root) return;',
  ],
  [
    'the list that is filled is a new one',
    (start) =>
      served(`const lists = new Map(); export async function get(id) { let list = lists.get(id);
        if (!list) { const rows = await fetch(id); ${start} list.push(rows); lists.set(id, list); } return list; }`),
    '',
    'list = [];',
  ],
  [
    'a filled slot only asks before it is overwritten',
    (ask) =>
      served(`let browser;
        export async function get() { if (browser) { ${ask} } browser = await puppeteer.launch(); }`),
    'if (await browser.version()) return;',
    'if (!(await confirm())) return;',
  ],
  [
    'a helper runs a callback only for the caller that hands it over',
    ([atStart, onTimer]) => ({
      'src/main.js': `import puppeteer from 'puppeteer'; let browser;
        async function get() { if (!browser) browser = await puppeteer.launch(); }
        async function timed(work) { console.time(); await work(); console.timeEnd(); }
        await timed(() => ${atStart}()); setInterval(() => timed(() => ${onTimer}()), 10);`,
    }),
    ['report', 'get'],
    ['get', 'report'],
  ],
  [
    "a timer's handle is emptied when it is cleared",
    (emptying) =>
      served(`let timer; function stop() { clearInterval(timer); ${emptying} }
        export function get(id) { if (!id) return stop(); if (!timer) timer = setInterval(beat, 1000); }`),
    '',
    'timer = undefined;',
  ],
  [
    'a timer is cleared only as the program ends',
    (event) =>
      served(`let timer; window.addEventListener('${event}', () => clearInterval(timer));
        export function get() { timer ??= setInterval(beat, 1000); }`),
    'click',
    'beforeunload',
  ],
  [
    'a timer is cleared for good',
    (marking) =>
      served(`let timer; let isOver = false; function stop() { ${marking} clearInterval(timer); }
        export function get(id) { if (!id) return stop(); if (!timer) timer = setInterval(beat, 1000); }`),
    '',
    'isOver = true;',
  ],
  [
    'a list is searched again after the wait',
    (again) =>
      served(`const rooms = []; export async function get(id) { if (rooms.some((room) => room.id === id)) return;
        const name = await fetch(id); ${again} rooms.push({ id, name }); }`),
    '',
    'if (rooms.findIndex((room) => room.id === id) >= 0) return;',
  ],
  [
    'what is built on the way to a noted name is dropped',
    (work) =>
      served(`const asked = []; class Prompt { constructor() { document.addEventListener('keyup', () => this.end()); } }
        export async function get(id) { if (asked.includes(id)) return; await ${work}; asked.push(id); }`),
    `fetch(id, { method: 'POST' })`,
    'new Prompt()',
  ],
  [
    'a second caller is refused through the promise',
    (answer) =>
      served(`let server; export function get() { return new Promise((resolve, reject) => {
        if (server) { ${answer}; return; } server = app.listen(80, (error) => resolve(server)); }); }`),
    'resolve(server)',
    `reject(new Error('running'))`,
  ],
  [
    'a timer only watches for a sign of life',
    (slot) => ({
      'src/main.js': `let isUp = false; let socket;
        async function connect() { const made = await puppeteer.launch(); ${slot} = ${slot === 'isUp' ? 'true' : 'made'}; keep(made); }
        import puppeteer from 'puppeteer'; setInterval(() => { if (!${slot}) connect(); }, 100);`,
    }),
    'socket',
    'isUp',
  ],
  [
    'a caller that the flag sends away gets to no use further down',
    (after) =>
      served(`let isBusy = false; let rows;
        async function build() { if (isBusy) return; isBusy = true;
          try { if (!rows) rows = await fetch(url); draw(rows.length); } finally { isBusy = false; } }
        export async function get() { await build(); ${after} }`),
    'return rows.length;',
    '',
  ],
  [
    'a file that is imported for one export is also loaded by a computed name',
    (load) => ({
      'src/kinds/print.js': `import puppeteer from 'puppeteer'; export const NAME = 'print'; let browser;
        export async function get() { if (!browser) browser = await puppeteer.launch(); return browser; }`,
      'src/main.js': `import { NAME } from './kinds/print.js'; show(NAME); ${load}`,
    }),
    '',
    'await import(`./kinds/${kind}.js`);',
  ],
  [
    'an argument asks for a fresh run, or says something else',
    (test) =>
      served(`let isBusy = false; let rows;
        async function load(how) { if (isBusy) return; if (rows && ${test}) return;
          isBusy = true; try { rows = await fetch(url); } finally { isBusy = false; } }
        export function get() { load(); load(1); }`),
    '!how',
    'how > 0',
  ],
  [
    'each caller moves the end of a queue',
    (filled) =>
      served(`let last; export function get(id) { return new Promise((resolve) => { const job = { id, resolve };
        if (!last) { last = job; open(id, (error) => resolve(last)); } else { ${filled} } }); }`),
    'resolve(last);',
    'last.next = job; last = job;',
  ],
  [
    'the state that is stored is the one that the guard asks for',
    (asked) =>
      served(`let state = 'new'; let browser; export async function get() { if (state === '${asked}') return;
        browser = await puppeteer.launch(); state = 'open'; }`),
    'open',
    'banned',
  ],
  [
    'all attempts but the latest give up',
    (drawn) =>
      served(`let latest = 0; let socket; export async function get() { if (socket) return; const ticket = ${drawn};
        await fetch(url); if (ticket !== latest) return; socket = new WebSocket(url); }
        export function stop() { latest++; }`),
    'latest',
    '++latest',
  ],
  [
    'a timer clears itself on its way to the set-up',
    (clearing) => ({
      'src/main.js': `import puppeteer from 'puppeteer'; let browser;
        async function get() { if (!browser) browser = await puppeteer.launch(); }
        const poll = setInterval(() => { if (isUp()) { ${clearing} get(); } }, 10);`,
    }),
    '',
    'clearInterval(poll);',
  ],
  [
    'an exit around the flag does not keep it raised',
    (start) =>
      served(`let isSet = false; export async function get(id) { const rows = await fetch(id);
        ${start} await fetch(rows); isSet = false; }`),
    'if (isSet) return; isSet = true; if (!rows.ok) return;',
    'if (!rows.ok) { if (!isSet) { console.warn(id); isSet = true; } return; }',
  ],
])('%s', (_, filesWith, harmful, harmless) => {
  expect(reportsIn(filesWith(harmful))).not.toEqual([]);
  expect(reportsIn(filesWith(harmless))).toEqual([]);
});
