import { describe, expect, it } from 'vitest';
import { dependingOn, findingsIn } from '../support/findings.js';

const faultsIn = (rule, files) => findingsIn(rule, files).reports.map((report) => report.split(' ')[1]);

const served = (code) => ({
  ...dependingOn('express'),
  'src/show.js': code,
  'src/main.js': "import express from 'express'; import { show } from './show.js'; express().get('/', show);",
});
const page = (top, body) => `${top}\nexport async function show(request, response) { ${body} }`;

/** Each row has the fault, its code, and the part that is replaced to give a twin with no report. */
function testTwins(rule, rows) {
  it.each(Object.entries(rows))('%s', (_, [fault, code, harmful, safe]) => {
    expect(code).toContain(harmful);
    expect(faultsIn(rule, served(code))).toEqual([fault]);
    expect(faultsIn(rule, served(code.replace(harmful, safe)))).toEqual([]);
  });
}

describe('each request leaves a connection open', () => {
  const opening = (imported, open) => [
    'perRequest',
    page(imported, `${open}; response.json(await db.ask()); done();`),
    'done()',
    'await db.close()',
  ];
  testTwins('no-duplicate-instance', {
    redis: opening("import { createClient } from 'redis';", 'const db = createClient(); await db.connect()'),
    pg: opening("import pg from 'pg';", 'const db = new pg.Client(); await db.connect()'),
    mongodb: opening("import { MongoClient } from 'mongodb';", 'const db = await MongoClient.connect(URL)'),
    bullmq: opening("import { Queue } from 'bullmq';", "const db = new Queue('mail')"),
    'in a field': [
      'perRequest',
      page(
        `import { PrismaClient } from '@prisma/client';
        class Shelf { db = new PrismaClient(); all() { return this.db.book.findMany(); } } let shelf;`,
        'response.json(await new Shelf().all());',
      ),
      'new Shelf()',
      '(shelf ??= new Shelf())',
    ],
  });
});

describe("one request's data serves the next", () => {
  testTwins('no-shared-request-state', {
    'as an option that only some set': [
      'sharedSlot',
      page(
        'const options = { limit: 9 };',
        'if (request.query.sort) options.sort = request.query.sort; response.json(await find(options));',
      ),
      'find(options)',
      'find()',
    ],
    'as the attempt that all share': [
      'sharedSlot',
      page(
        "let pending; const renew = (token) => (pending ??= fetch('/renew', { body: token }));",
        'response.json(await renew(request.cookies.token));',
      ),
      'request.cookies.token',
      'process.env.TOKEN',
    ],
    'as the account of a client': [
      'sharedSettings',
      page(
        "import { createClient } from '@supabase/supabase-js'; const client = createClient(URL, KEY);",
        "await client.auth.signInWithPassword(request.body); response.json(await client.from('notes').select());",
      ),
      "await client.from('notes').select()",
      'true',
    ],
  });
});

describe('defaults are changed', () => {
  testTwins('no-mutable-global-state', {
    'where a function falls back on them': [
      'aliased',
      page(
        'const START = { tags: [] }; function load() { try { return read(); } catch { return START; } }',
        'const state = load(); state.tags.push(request.query.tag); save(state); response.end();',
      ),
      'return START',
      'return structuredClone(START)',
    ],
  });
});

describe('the scheduler of a NestJS application is made twice', () => {
  const moduleOf = (name, imports, head = '') => `import { Module } from '@nestjs/common';
    import { ScheduleModule } from '@nestjs/schedule'; ${head}
    @Module({ imports: [${imports}] }) export class ${name} {}`;
  const faultsWith = (version, head) =>
    findingsIn('no-duplicate-instance', {
      'package.json': { private: true, dependencies: { '@nestjs/core': version } },
      'src/root.ts': moduleOf('Root', 'ScheduleModule.forRoot(), Mail', head),
      'src/mail.ts': moduleOf('Mail', 'ScheduleModule.forRoot()'),
    }).reports;
  const TAKES_MAIL = "import { Mail } from './mail.js';";

  it('in the module that is further from the root', () => {
    expect(faultsWith('^11.0.0', TAKES_MAIL)).toEqual(['src/mail.ts rootedAgain ScheduleModule.forRoot()']);
  });

  it('but not by a version that merges the two, or in two applications', () => {
    expect(faultsWith('^10.3.0', TAKES_MAIL)).toEqual([]);
    expect(faultsWith('^11.0.0', '')).toEqual([]);
  });
});

describe('a variable that each handler fills before it reads it', () => {
  const handlers = (wait) => `let query;
    export function list(request, response) { query = { user: request.session.user }; response.json(find(query)); }
    export async function show(request, response) { query = { user: request.session.user }; ${wait}
      query.owner = request.session.user; response.json(find(query)); }`;

  it('serves no other request', () => {
    expect(faultsIn('no-shared-request-state', served(handlers('')))).toEqual([]);
  });

  it('is one fault, with its parts, once a handler waits in between', () => {
    expect(faultsIn('no-shared-request-state', served(handlers('await ready();')))).toEqual(['sharedSlot']);
  });
});
