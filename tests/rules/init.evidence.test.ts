import { describe, expect, it } from 'vitest';
import { findingsIn } from '../support/findings.js';

const RULES = ['no-racy-lazy-init', 'no-broken-double-check', 'no-early-publish', 'no-cached-rejection'];
const faultsIn = (files) =>
  RULES.flatMap((rule) => findingsIn(rule, files).reports).map((report) => report.split(' ')[1]);

const BROWSER = `import puppeteer from 'puppeteer';
let browser;
export async function get() { if (!browser) browser = await puppeteer.launch(); return browser; }`;
const GET = "import { get } from './shared.js';";
const calledBy = (code, shared = BROWSER) => ({ 'src/shared.ts': shared, 'src/main.ts': `${GET}\n${code}` });
const ROUTE = `import express from 'express';
const app = express();
app.get('/', async (request, response) => { const got = await get(request.query.id); response.json(got); });
app.listen(80);`;
const served = (shared) => calledBy(ROUTE, shared);

describe('callers overlap', () => {
  it.each(
    Object.entries({
      'a Meteor method': 'Meteor.methods({ async print() { await get(); } });',
      'a hapi route': `import Hapi from '@hapi/hapi'; Hapi.server({}).route({ method: 'GET', path: '/', handler: () => get() });`,
      'a handler that is mounted by a loop': `export const show = async (q, a) => { await get(); a.status(200).json({}); };`,
      'a handler known by its type': `import type { Context } from 'koa'; export class Pages { async show(c: Context) { c.body = await get(); } }`,
      'a GraphQL resolver': `import { ApolloServer } from '@apollo/server'; const resolvers = { Query: { page: () => get() } }; new ApolloServer({ resolvers });`,
      'a decorated controller': `import { Get } from 'routing-controllers'; export class Pages { @Get('/') show() { return get(); } }`,
      'a tRPC procedure': `import { initTRPC } from '@trpc/server'; const t = initTRPC.context().create(); export const page = t.procedure.input(x).query(() => get());`,
      'a server function': `import { createServerFn } from '@tanstack/react-start'; export const page = createServerFn().handler(() => get());`,
      'a cloud function': `import { onCall } from 'firebase-functions/v2/https'; export const page = onCall(() => get());`,
      'an MCP tool': `import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'; new McpServer({}).registerTool('a', {}, () => get());`,
      'an MCP tool on a server that is handed in': `import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js'; export function add(server: McpServer) { server.tool('a', {}, () => get()); }`,
      'a FastMCP tool': `import { FastMCP } from 'fastmcp'; new FastMCP({}).addTool({ name: 'a', execute: () => get() });`,
      "a model's tool": `import { tool } from 'ai'; export const browse = tool({ execute: () => get() });`,
      'a bot command': `import { Telegraf } from 'telegraf'; new Telegraf(key).command('shot', () => get());`,
      'a language server': `import { createConnection } from 'vscode-languageserver/node'; createConnection().onHover(() => get());`,
      'a worker behind Comlink': `import { expose } from 'comlink'; const api = { shoot: () => get() }; expose(api);`,
      "a worker's messages": 'self.onmessage = async () => { await get(); };',
      "a worker's messages, by the bare name": 'onmessage = async () => { await get(); };',
      "an extension's messages": `import browser from 'webextension-polyfill'; browser.runtime.onMessage.addListener(() => get());`,
      'a table of IPC handlers': `import { ipcMain } from 'electron'; const handlers = { shot: () => get() }; for (const [name, run] of Object.entries(handlers)) ipcMain.handle(name, run);`,
      'a table of commands': `const commands = { shot: () => get() }; chrome.runtime.onMessage.addListener((m) => commands[m.type](m));`,
      'a map of commands': `const commands = new Map(); commands.set('shot', () => get()); chrome.runtime.onMessage.addListener((m) => commands.get(m.type)(m));`,
      'a wrapped route': `import { Router } from 'express'; import wrap from 'express-async-handler'; Router().post(PATH, wrap(() => get()));`,
      'two calls under Promise.all': 'const a = () => get(), b = () => get(); await Promise.all([a(), b()]);',
      'a query in each row': `import { useQuery } from '@tanstack/react-query'; import { createRoot } from 'react-dom/client'; import { createElement } from 'react';
        function Row({ id }) { useQuery({ queryKey: [id], queryFn: () => get() }); return <li />; }
        createRoot(root).render(<ul>{ids.map((id) => <Row id={id} key={id} />)}</ul>);`,
    }),
  )('in %s', (_, code) => {
    const { 'src/main.ts': main, ...rest } = calledBy(code);
    const files = { ...rest, [code.includes('</') ? 'src/main.tsx' : 'src/main.ts']: main };
    const { witnesses } = findingsIn('no-racy-lazy-init', { ...files, 'src/index.ts': "import './main.js';" });
    expect(witnesses).toEqual([expect.any(Array)]);
  });
});

describe('a race leaves something twice', () => {
  const lazily = (imports, made) => `${imports}
let slot;
export async function get() { if (slot) return slot; ${made}; slot = made; return slot; }`;

  it.each(
    Object.entries({
      mongodb: ["import { MongoClient } from 'mongodb';", 'const made = new MongoClient(url); await made.connect()'],
      'a driver that is imported late': ['', "const { Pool } = await import('pg'); const made = new Pool()"],
      pglite: ["import { PGlite } from '@electric-sql/pglite';", 'const made = await PGlite.create(folder)'],
      duckdb: ["import { DuckDBInstance } from '@duckdb/node-api';", 'const made = await DuckDBInstance.create()'],
      pyodide: ["import { loadPyodide } from 'pyodide';", 'const made = await loadPyodide()'],
      ffmpeg: ["import { FFmpeg } from '@ffmpeg/ffmpeg';", 'const made = new FFmpeg(); await made.load()'],
      shiki: ["import { createHighlighter } from 'shiki';", 'const made = await createHighlighter({})'],
      temporal: ["import { Connection } from '@temporalio/client';", 'const made = await Connection.connect()'],
      'a token that is spent': [
        '',
        "const made = await fetch(url, { method: 'POST', body: form({ grant_type: 'refresh_token' }) })",
      ],
    }),
  )('with %s', (_, [imports, made]) => {
    expect(faultsIn(served(lazily(imports, made)))).toEqual(['race']);
  });
});

describe('a failure is kept', () => {
  const kept = (imports, attempt) => `${imports}\nlet slot;\nexport function get() { return (slot ??= ${attempt}); }`;

  it.each(
    Object.entries({
      'a bare fetch': ['', 'fetch(url)'],
      'a connection': ["import { MongoClient } from 'mongodb';", 'new MongoClient(url).connect()'],
      'a model': ["import { pipeline } from '@huggingface/transformers';", "pipeline('summarization')"],
      discovery: ["import * as oidc from 'openid-client';", 'oidc.discovery(url, id)'],
      'a secret': [
        "import { SecretsManagerClient } from '@aws-sdk/client-secrets-manager'; const client = new SecretsManagerClient();",
        'client.send(command).then((answer) => answer.SecretString)',
      ],
      'an index': [
        "import { MeiliSearch } from 'meilisearch'; const client = new MeiliSearch({});",
        "(async () => { await client.getIndex('a'); })()",
      ],
      'a repository': [
        "import { Octokit } from '@octokit/rest'; const github = new Octokit();",
        'github.rest.repos.get({}).then(({ data }) => data)',
      ],
      'a table': [
        "import { drizzle } from 'drizzle-orm/node-postgres'; const db = drizzle(url);",
        '(async () => { return await db.select().from(table); })()',
      ],
    }),
  )('from %s', (_, [imports, attempt]) => {
    expect(faultsIn(served(kept(imports, attempt)))).toEqual(['cached']);
  });

  it('in a property of a global, as in the pattern for serverless MongoDB', () => {
    const shared = `import mongoose from 'mongoose';
let cached = global.mongoose;
if (!cached) cached = global.mongoose = { conn: null, promise: null };
export async function get() {
  if (cached.conn) return cached.conn;
  if (!cached.promise) cached.promise = mongoose.connect(url).then((made) => made);
  cached.conn = await cached.promise;
  return cached.conn;
}`;
    expect(faultsIn(served(shared))).toEqual(['cached']);
  });

  it('from a script that a click loads', () => {
    const shared = `let loading;
export function get() {
  if (loading) return loading;
  loading = new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.src = url; script.onload = resolve; script.onerror = () => reject(new Error('no'));
    document.head.append(script);
  });
  return loading;
}`;
    expect(faultsIn(calledBy("button.addEventListener('click', () => get());", shared))).toEqual(['cached']);
  });

  it('by each function that puts one into a table', () => {
    const fetcher = (name) =>
      `export function ${name}(id) { if (!table.has(id)) table.set(id, fetch(id).then(read)); return table.get(id); }`;
    expect(faultsIn({ 'src/a.js': `const table = new Map(); ${fetcher('a')} ${fetcher('b')}` })).toHaveLength(2);
  });
});

describe('a value is handed out too soon', () => {
  it.each(
    Object.entries({
      'a static instance': `import { MongoClient } from 'mongodb';
class Store { static one; async init() { this.db = (await MongoClient.connect(url)).db(); }
  static async instance() { if (!Store.one) { Store.one = new Store(); await Store.one.init(); } return Store.one; } }
export const get = () => Store.instance();`,
      'a producer': `import { Kafka } from 'kafkajs'; let producer;
export async function get() { if (!producer) { producer = new Kafka({}).producer(); await producer.connect(); } return producer; }`,
      'a field that is used at once': `import { Client } from '@modelcontextprotocol/sdk/client/index.js';
class Tools { async ready() { if (this.client) return; this.client = new Client({}); await this.client.connect(transport); }
  async list() { await this.ready(); return this.client.listTools(); } }
const tools = new Tools(); export const get = () => tools.list();`,
    }),
  )('as %s', (_, shared) => {
    expect(faultsIn(served(shared))).toEqual(['published']);
  });
});
