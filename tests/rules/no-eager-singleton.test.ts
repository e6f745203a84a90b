import { testRule } from '../support/rule-tester.js';

const fine = (name, code, filename = 'src/module.ts') => ({ name, code, filename });
const eager = (name, messageId, slot, code, filename) => ({
  ...fine(name, code, filename),
  errors: [{ messageId, data: { slot } }],
});
const redis = `import Redis from 'ioredis'; export const redis = new Redis();`;
const stripe = (value) =>
  `import Stripe from 'stripe'; const key = process.env.STRIPE_KEY; export const stripe = ${value};`;

testRule('no-eager-singleton', {
  valid: [
    fine(
      'a sign-in strategy',
      `import { Strategy } from 'passport-github2'; export const s = new Strategy({ clientSecret: process.env.GH_SECRET });`,
    ),
    ...['src/main.ts', 'bin/tool.ts', 'src/a.test.ts', 'src/__tests__/a.ts', 'vite.config.ts'].map((file) =>
      fine(file, redis, file),
    ),
    fine('a script', `#!/usr/bin/env node\n${redis}`),
    fine('exports nothing', `setInterval(tick, 1000); export {};`),
    fine('starts a server', `${redis} import { app } from './app'; app.listen(80);`),
    fine('only when run itself', `if (require.main === module) setInterval(tick, 9); exports.tick = tick;`),
    fine('connects on first use', redis.replace('Redis()', 'Redis({ lazyConnect: true })')),
    fine('a pool', `import { Pool } from 'pg'; export const pool = new Pool({ password: process.env.DB_PASSWORD });`),
    fine('an unreferenced timer', `const timer = setInterval(tick, 9); timer.unref(); export const a = 1;`),
    fine(
      "a class of the project's own",
      `import { Worker } from './staff'; export const worker = new Worker(process.env.API_KEY);`,
    ),
    fine('only with its secret', stripe('key ? new Stripe(key) : null')),
    fine('with a fallback', stripe(`new Stripe(key ?? 'placeholder')`)),
    fine('an instance field', `export class Feed { socket = new WebSocket('/feed'); }`),
    fine(
      'a singleton that waits',
      `class Feed { open() { this.socket = new WebSocket('/feed'); } } export default new Feed();`,
    ),
    fine('a function that is only defined', `export const start = () => setInterval(tick, 9);`),
  ],
  invalid: [
    eager(
      'connected in a chain',
      'connection',
      'db',
      `import { createClient } from 'redis'; export const db = await createClient().on('error', log).connect();`,
    ),
    eager(
      'made and connected, once',
      'secret',
      'db',
      `import { MongoClient } from 'mongodb'; const db = new MongoClient(process.env.URI); export default db.connect();`,
    ),
    eager('a tidied secret', 'secret', 'stripe', stripe('new Stripe(key.trim())')),
    eager('a connection', 'connection', 'redis', redis),
    eager('far folders do not count', 'connection', 'redis', redis, 'tests/scripts/shop/src/cache.ts'),
    eager('an index that exports', 'connection', 'redis', redis, 'src/cache/index.ts'),
    eager(
      'connected by a call',
      'connection',
      'db',
      `import { createClient } from 'redis'; export const db = createClient(); await db.connect();`,
    ),
    eager(
      'CommonJS',
      'connection',
      'exports',
      `const mysql = require('mysql2'); module.exports = mysql.createConnection({});`,
    ),
    eager('a static field', 'connection', 'socket', `export class Feed { static socket = new WebSocket('/feed'); }`),
    eager(
      'through a constructor',
      'timer',
      'poller',
      `class Poller { constructor() { this.start(); } start() { setInterval(tick, 9); } } export const poller = new Poller();`,
    ),
    eager(
      'through a getter',
      'connection',
      'feed',
      `let s; function get() { if (!s) s = new WebSocket('/'); return s; } export const feed = get();`,
    ),
    eager('invoked on the spot', 'timer', 'setInterval', `(() => { setInterval(tick, 9); })(); export const a = 1;`),
    eager(
      "a bundler's worker",
      'worker',
      'hasher',
      `import Hasher from './hash?worker'; export const hasher = new Hasher();`,
    ),
    eager('a secret', 'secret', 'stripe', stripe('new Stripe(key)')),
    eager('a curried require', 'secret', 'exports.pay', `exports.pay = require('stripe')(process.env.STRIPE_KEY);`),
    eager(
      'a secret that the client reads itself',
      'secret',
      'ai',
      `import OpenAI from 'openai'; export const ai = new OpenAI();`,
    ),
  ],
});
