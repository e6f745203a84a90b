import { testRule } from '../support/rule-tester.js';

const express = (body) => `import express from 'express';\nconst app = express();\n${body}`;
const nest = (body) =>
  `import { Controller, ExecutionContext, Get, Headers, Injectable } from '@nestjs/common';\n${body}`;
const lineOfCase = (code) => code.split('\n').length;
const fine = (name, code, filename = 'src/module.ts') => ({ name, code, filename });
const leak = (name, slot, code, filename = 'src/module.ts', messageId = 'sharedSlot') => ({
  ...fine(name, code, filename),
  errors: [{ messageId, data: { slot, why: ` Each request brings its own (line ${lineOfCase(code)}).` } }],
});
const setter = (name, slot, code, filename) => leak(name, slot, code, filename, 'sharedSettings');

testRule('no-shared-request-state', {
  valid: [],
  invalid: [
    leak(
      'a constant chosen by the request',
      'look',
      express(`export let look; app.get('/', (req) => { look = req.cookies.dark ? 'dark' : 'light'; });`),
    ),
    leak(
      'what a middleware keeps',
      'shop',
      express(`export let shop; app.use((req, res, next) => { shop = req.shop; next(); });`),
    ),
    leak(
      'shared options, used after a yield point',
      'mail.to',
      express(
        `const mail = {}; app.post('/', async (req, res) => { mail.to = req.body.to; await render(); deliver(mail); });`,
      ),
    ),
    leak(
      'shared response headers',
      'headers.origin',
      `const headers = {}; export async function GET(req) { headers.origin = req.headers.get('origin'); await work(); return new Response('', { headers }); }`,
    ),
    leak(
      'an error handler',
      'user',
      express(`export let user; app.use((err, req, res, next) => { user = req.user; });`),
    ),
    leak(
      'a body collected in the module',
      'text',
      `let text = ''; export const m = (req, res) => { req.on('data', (chunk) => { text += chunk; }); req.on('end', () => res.end(text)); };`,
    ),
    leak(
      'a field of a looked-up instance',
      'session.user',
      express(
        `import { Session } from './session'; app.use((req) => { const session = Session.getInstance(); session.user = req.user; });`,
      ),
    ),
    leak(
      'a method of a looked-up instance',
      'this.who',
      express(
        `class Current { static get() { return (Current.one ??= new Current()); } enter(who) { this.who = who; } name() { return this.who; } } app.use((req) => { Current.get().enter(req.user); });`,
      ),
    ),
    setter(
      'a setter of a looked-up instance',
      'Api.getInstance()',
      express(`import { Api } from './api'; app.use((req) => { Api.getInstance().setToken(req.headers.x); });`),
    ),
    leak(
      'once for each slot',
      'user',
      express(`export let user; app.use((req, res, next) => { user = req.user; user = req.session.user; next(); });`),
    ),
    leak(
      'made from the response',
      'transport',
      express(
        `let transport; app.get('/sse', (req, res) => { transport = new Transport('/m', res); }); app.post('/m', (req, res) => transport.handle(req, res));`,
      ),
    ),
    leak(
      'through two helpers',
      'token',
      express(
        `export let token; const keep = (t) => { token = t; }; function read({ headers }) { keep(headers.authorization); } app.use((req, res, next) => { read(req); next(); });`,
      ),
    ),
    leak(
      'through a callback',
      'profile',
      express(
        `export let profile; app.get('/', (req, res) => { find(req.cookies.id, (error, found) => { profile = found; }); });`,
      ),
    ),
    leak(
      'a shared object handed to a helper',
      'client.token',
      express(
        `import { api } from './api'; function sign(client, token) { client.token = token; } app.get('/', (req, res) => { sign(api, req.headers.x); });`,
      ),
    ),
    leak(
      'a scratch variable across a yield point',
      'term',
      express(
        `let term; app.post('/search', async (req, res) => { term = req.body.term; await ready(); res.json(find(term)); });`,
      ),
    ),
    leak(
      'an alias',
      'options.user',
      express(
        `const options = {}; app.get('/', (req, res) => { const mine = options; mine.user = req.user; send(mine); });`,
      ),
    ),
    leak(
      'app.locals',
      'req.app.locals.user',
      `export function who(req, res, next) { req.app.locals.user = req.user; next(); }`,
    ),
    leak(
      'an undeclared variable',
      'globalThis.user',
      `module.exports = (req, res) => { if (req.headers.user) user = req.headers.user; res.end(user); };`,
      'src/a.cjs',
    ),
    leak(
      "a middleware factory's variable",
      'user',
      `export function auth() { let user; return async (req, res, next) => { user = req.user; await check(); res.send(user); }; }`,
    ),
    leak(
      'a static',
      'Current.user',
      `export class Current { static user; static set(user) { Current.user = user; } } export const m = (req, res, next) => { Current.set(req.user); next(); };`,
    ),
    leak(
      'a closure',
      'whoAmI',
      `export let whoAmI; export const m = (req, res, next) => { whoAmI = () => req.user; next(); };`,
    ),
    leak(
      'Fastify',
      'tenant',
      `import Fastify from 'fastify'; export let tenant; Fastify().addHook('onRequest', async (r) => { tenant = r.headers.tenant; });`,
    ),
    leak(
      'Koa',
      'user',
      `import type { Context } from 'koa'; export let user; export const m = async (ctx: Context, next) => { user = ctx.cookies.get('u'); await next(); };`,
    ),
    leak(
      'a NestJS controller',
      'this.token',
      nest(`@Controller() export class C { @Get() list(@Headers('x') x: string) { this.token = x; } }`),
    ),
    leak(
      'a NestJS guard',
      'this.who',
      nest(
        `@Injectable() export class G { canActivate(context: ExecutionContext) { this.who = context.switchToHttp().getRequest().user; } }`,
      ),
    ),
    leak(
      'a Next.js route',
      'who',
      `export let who; export async function POST(request) { who = request.headers.get('x'); }`,
    ),
    leak(
      'a client that closes over cookies()',
      'client',
      `import { cookies } from 'next/headers'; let client; export async function get() { const jar = await cookies(); client ??= create({ cookies: { getAll() { return jar.getAll(); } } }); return client; }`,
    ),
    leak(
      'a SvelteKit action',
      'user',
      `export let user; export const actions = { default: async ({ locals }) => { user = locals.user; } };`,
      'src/+page.server.ts',
    ),
    leak(
      'Remix',
      'who',
      `import type { LoaderFunctionArgs } from '@remix-run/node'; export let who; export const loader = async ({ request }: LoaderFunctionArgs) => { who = await getUser(request); };`,
    ),
    leak(
      'a Worker',
      'country',
      `export let country; export default { async fetch(r, env) { country = r.headers.get('cf-ipcountry'); } };`,
    ),
    leak(
      'left over from an invocation',
      'user',
      `let user; export const handler = async (event) => { if (event.headers.user) user = event.headers.user; return user; };`,
    ),
    leak(
      'collected over invocations',
      'rows',
      `const rows = []; export const handler = async (event) => { for (const r of event.Records) rows.push(r.body); return rows; };`,
    ),
    setter(
      'a fixed key',
      'current',
      express(`const current = new Map(); app.use((req, res, next) => { current.set('user', req.user); next(); });`),
    ),
    setter(
      'a library default',
      'moment',
      express(`import moment from 'moment'; app.use((req, res, next) => { moment.locale(req.query.lang); next(); });`),
    ),
    setter(
      'a Redux store',
      'store',
      express(`import { store } from './store'; app.get('*', (req, res) => { store.dispatch(signedIn(req.user)); });`),
    ),
    leak(
      'a setter of this file, at its write',
      'this.token',
      express(
        `class Api { setToken(t) { this.token = t; } get() { return load(this.token); } } const api = new Api(); app.get('/', (req, res) => { api.setToken(req.headers.x); });`,
      ),
    ),
    ...[`procedure((call) => { who = call.user; });`, `export function procedure(call) { who = call.user; }`].map(
      (code) => ({
        ...leak(`a handler from the settings: ${code}`, 'who', `export let who; ${code}`),
        settings: { singletons: { requestHandlers: ['procedure'] } },
      }),
    ),
  ],
});
