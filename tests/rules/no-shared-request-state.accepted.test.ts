import { testRule } from '../support/rule-tester.js';

const express = (body) => `import express from 'express';\nconst app = express();\n${body}`;
const nest = (body) => `import { Controller, Injectable, Scope } from '@nestjs/common';\n${body}`;
const fine = (name, code, filename = 'src/module.ts') => ({ name, code, filename });

testRule('no-shared-request-state', {
  valid: [
    ...[
      'all.filter((u) => u.id !== req.user.id)',
      '[...all, res]',
      'Math.max(all, req.headers.size)',
      '{ ...all, [req.user.id]: req.user }',
      'all.then(() => save(req.user)).catch(log)',
    ].map((value) =>
      fine(
        `a table or queue: ${value}`,
        `export let all; export const m = (req, res) => { all = ${value}; res.end(req.headers.x); };`,
      ),
    ),
    fine(
      'a request that only asks for a refresh',
      express(
        `export let rates; app.get('/', async (req, res) => { rates = req.query.fresh ? await load() : rates; });`,
      ),
    ),
    fine(
      'a saved and echoed change',
      express(
        `const board = {}; app.put('/', async (req, res) => { board.title = req.body.title; await pause(); await save(board); res.json(board); });`,
      ),
    ),
    fine(
      'an iteration in a Hono file',
      `import { Hono } from 'hono'; export let owner; export function pick(all) { all.forEach((c) => { owner = c.user; }); }`,
    ),
    fine(
      'what a Hono application stored',
      `import { Hono } from 'hono'; export let store; new Hono().get('/', (c) => { store ??= c.get('db'); });`,
    ),
    fine(
      'a further parameter',
      `export let token; export function proxy(req, res, options) { token = options.token; }`,
    ),
    fine("an HTTP client's GET", `export let current; export function GET(url) { current = url; }`),
    fine(
      'a change sent in the body',
      `export let banner; export default defineEventHandler(async (event) => { banner = await readBody(event); });`,
    ),
    fine(
      'an entry for each session',
      express(`const open = new Map(); app.get('/sse', (req, res) => { open.set(req.query.id, connect(res)); });`),
    ),
    fine(
      'a field of an entry',
      express(
        `const rooms = {}; app.get('/', (req, res) => { const room = rooms[req.params.id]; room.user = req.user; });`,
      ),
    ),
    fine(
      'a list of open responses',
      express(`export const streams = []; app.get('/events', (req, res) => { streams.push(res); });`),
    ),
    fine(
      'an in-memory table',
      express(
        `let todos = []; app.delete('/todos/:id', async (req, res) => { todos = todos.filter((t) => t.id !== req.params.id); await save(); res.json(todos); }); app.post('/todos', (req, res) => { todos.push(req.body); res.json(todos); });`,
      ),
    ),
    fine(
      'a setting changed on purpose',
      express(
        `export let banner; app.put('/banner', (req, res) => { banner = req.body.text; res.json({ banner }); });`,
      ),
    ),
    fine(
      'an admin route',
      express(`export let locale; app.get('/admin/locale', (req, res) => { locale = req.query.to; });`),
    ),
    fine(
      'a merge into settings',
      express(`export const settings = {}; app.patch('/', (req, res) => { Object.assign(settings, req.body); });`),
    ),
    fine(
      'who last changed a setting',
      express(
        `export let notice; app.post('/', (req, res) => { notice = { text: req.body.text, by: req.user.id }; });`,
      ),
    ),
    fine(
      'metrics',
      express(
        `const stats = {}; let size = 0; app.use((req, res, next) => { stats.agent = req.headers.agent; size += req.headers.length; next(); });`,
      ),
    ),
    fine(
      'one job at a time',
      express(
        `export let job; app.post('/', (req, res) => { if (job) return res.sendStatus(409); job = start(req.user); });`,
      ),
    ),
    fine(
      'undone before anything else can run',
      express(
        `let who; export const get = () => who; app.get('/', (req, res) => { who = req.user; res.send(render()); who = null; });`,
      ),
    ),
    fine(
      "a browser router's guard",
      `import { store } from './store'; export const guard = (to, from, next) => { store.dispatch(to.query.key, document.headers); next(); };`,
    ),
    fine(
      'the one listener, who displaces the last',
      express(
        `let out; export const say = (text) => out.write(text); app.get('/', (req, res) => { out?.end(); out = res; });`,
      ),
    ),
    fine(
      "a child process's exit code",
      express(
        `export let code; app.get('/', (req, res) => { spawn(req.user.tool).on('exit', (n) => { code = n; }); });`,
      ),
    ),
    fine(
      'a diagnostic',
      express(`export let lastPath; app.use((req, res, next) => { lastPath = req.path; next(); });`),
    ),
    fine(
      'only logged',
      express(
        `let who; app.use((req, res, next) => { who = req.user; next(); }); process.on('exit', () => console.log(who));`,
      ),
    ),
    fine(
      'used before anything else can run',
      express(`let user; app.get('/', (req, res) => { user = req.user; res.json(user); });`),
    ),
    fine(
      'a cache of one keyed entry',
      express(
        `let cachedKey, page; app.get('/', (req, res) => { if (cachedKey !== req.query.q) { cachedKey = req.query.q; page = render(req.query.q); } res.send(page); });`,
      ),
    ),
    fine(
      'reached through the request, but not of it',
      express(`export let models; app.use((req, res, next) => { models ??= req.app.get('models'); next(); });`),
    ),
    fine(
      "the server's own address",
      `export let font; export async function GET(request) { font ??= await fetch(new URL('/a.ttf', request.url)); }`,
    ),
    fine(
      'a helper that others call too',
      express(
        `export let title; const trim = (s) => s.trim(); export function boot() { title = trim(process.env.TITLE); } app.get('/', (req, res) => res.send(trim(req.headers.x)));`,
      ),
    ),
    fine(
      'a helper that takes only the environment',
      `import { Hono } from 'hono'; export let keys; const read = (c) => c.env.KEYS; new Hono().get('/', (c) => { keys ??= read(c); });`,
    ),
    fine(
      'machinery from the first event',
      `let pool; export default defineEventHandler((event) => { pool ??= openPool(event); return pool.query(); });`,
    ),
    fine(
      'a variable of the handler',
      express(
        `app.get('/', (req, res) => { let user; load(req.headers.x, (error, found) => { user = found; }); later(() => user); });`,
      ),
    ),
    fine(
      'an instance made for the request',
      express(
        `class Api { setToken(t) { this.token = t; } } export const shared = new Api(); app.get('/', (req, res) => { const api = new Api(); api.setToken(req.headers.x); api.owner = req.user; });`,
      ),
    ),
    fine(
      'a class built from a request',
      `export class PageController { constructor(req) {} show(req, res) { this.user = req.user; } }`,
    ),
    fine(
      'a setter that saves a record',
      express(
        `import { users } from './users'; app.post('/', async (req, res) => { await users.setLocale(req.user.locale); users.setToken(req.user.id, req.body.token); });`,
      ),
    ),
    fine(
      'libraries that scope by themselves',
      express(
        `import * as Sentry from '@sentry/node'; import context from 'express-http-context'; app.use((req, res, next) => { Sentry.setUser(req.user); context.set('user', req.user); next(); });`,
      ),
    ),
    fine(
      'a server for one redirect',
      `import http from 'node:http'; export function signIn() { let token; const server = http.createServer((req, res) => { token = req.headers.x; server.close(); }); return () => token; }`,
    ),
    fine(
      "a client's callback",
      `import http from 'node:http'; export let body; http.get('/x', (res) => { body = res.headers; });`,
    ),
    fine("a browser router's loader", `export let team; export function loader({ params }) { team = params.team; }`),
    fine(
      'a universal load',
      `import { team } from '$lib/stores'; export const load = ({ params }) => { team.set(params.team); };`,
      'src/+page.ts',
    ),
    fine(
      'a client page',
      `'use client';\nexport let slug; export default function Page({ params }) { slug = params.slug; }`,
      'app/page.tsx',
    ),
    fine(
      'overwritten by each invocation',
      `let user; exports.handler = async (event) => { user = event.headers.user; await work(); return user; };`,
    ),
    fine(
      'an injected provider of unknown scope',
      nest(
        `@Injectable() export class M { constructor(private tenants: Tenants) {} use(req, res, next) { this.tenants.setTenant(req.headers.x); next(); } }`,
      ),
    ),
    fine(
      'a test',
      express(`export let got; app.get('/', (req, res) => { got = req.headers; });`),
      'src/routes.test.ts',
    ),
  ],
  invalid: [],
});
