import { describe, expect, it } from 'vitest';
import { dependingOn, findingsIn } from '../support/findings.js';

const found = (files, switches) => findingsIn('no-shared-request-state', files, switches);
const reports = (files, switches) => found(files, switches).reports;

describe('a setter in another file', () => {
  const app = (handler, reader = 'export const list = () => find(who);') => ({
    ...dependingOn('express'),
    'who.js': `let who; export function keep({ name }) { who = name; } ${reader}`,
    'main.js': `import express from 'express'; import { keep, list } from './who.js'; express().use((a, b, c) => { ${handler}; c(); });`,
  });

  it('has a witness from the request to the write', () => {
    const { reports, witnesses } = found(app('keep({ name: a.user })'));
    expect(reports).toEqual(['who.js sharedSlot who']);
    expect(witnesses[0].map(({ node }) => node.type)).toEqual([
      'Identifier',
      'CallExpression',
      'Identifier',
      'AssignmentExpression',
    ]);
  });

  it.each([`keep({ name: 'shop', by: a.user })`, 'keep({ name: a.headers.host })', 'keep(a.body)'])(
    "is given no visitor's data by %s",
    (call) => {
      expect(reports(app(call))).toEqual([]);
    },
  );

  it('is latent while nothing reads the slot', () => {
    const files = app('keep({ name: a.user })', 'export const list = () => console.log(who);');
    expect(reports(files)).toEqual([]);
    expect(reports(files, { includeLatent: true })).toHaveLength(1);
  });
});

it("reports a provider's field unless the provider is made for each request", () => {
  const app = (options) => ({
    ...dependingOn('@nestjs/common'),
    'access.ts': `import { Injectable, Scope } from '@nestjs/common';
      @Injectable(${options}) export class Access { enter(a: string) { this.b = decode(a); } get() { return this.b; } }`,
    'guard.ts': `import { ExecutionContext, Injectable } from '@nestjs/common'; import { Access } from './access';
      @Injectable() export class Guard { constructor(private access: Access) {}
      canActivate(c: ExecutionContext) { this.access.enter(c.switchToHttp().getRequest().headers.x); } }`,
  });
  expect(reports(app(''))).toEqual(['access.ts sharedSlot this.b']);
  expect(reports(app('{ scope: Scope.REQUEST }'))).toEqual([]);
});

it("takes a job's data for no visitor's", () => {
  const code = `import { Worker } from 'bullmq'; let who; export const get = () => who;
    new Worker('a', async (job) => { who = job.user; }, { concurrency: 2 });`;
  expect(reports({ ...dependingOn('express', 'bullmq'), 'jobs.js': code })).toEqual([]);
});

describe('a store that a page sets', () => {
  const app = (script, more = {}) => ({
    ...dependingOn('@sveltejs/kit'),
    'src/who.js': `import { writable } from 'svelte/store'; export const who = writable();`,
    'src/routes/+page.svelte': `<script>import { who } from '../who.js'; let { data } = $props(); ${script}</script>`,
    'src/routes/other/+page.svelte': `<script>import { who } from '../../who.js';</script>{$who}`,
    ...more,
  });

  it('is shared while the server renders', () => {
    expect(reports(app('who.set(data.user);'))).toEqual(['src/routes/+page.svelte sharedSettings who']);
  });

  it.each([
    ['after mounting', app('onMount(() => who.set(data.user));')],
    ['where every page sets it', app('who.set(data.user);', { 'src/routes/other/+page.svelte': '<p></p>' })],
    ['in a static site', app('who.set(data.user);', { 'svelte.config.js': `import '@sveltejs/adapter-static';` })],
    ['in the browser', app('if (browser) who.set(data.user);')],
    ['with no server rendering', app('who.set(data.user);', { 'src/routes/+layout.js': 'export const ssr = false;' })],
  ])("is the visitor's own %s", (_, files) => {
    expect(reports(files)).toEqual([]);
  });
});

it('reports a ref of a module that Nuxt fills from the request', () => {
  const code = `const who = ref(); export function useWho() { who.value = useRequestHeaders().cookie; return who; }`;
  const page = { 'pages/index.vue': '<script setup>useWho();</script>' };
  expect(reports({ ...dependingOn('nuxt'), ...page, 'composables/who.js': code })).toEqual([
    'composables/who.js sharedSlot who.value',
  ]);
});

it("reports a shared client's cache unless the query skips it or has the visitor in its key", () => {
  const app = (options) => ({
    ...dependingOn('next'),
    'app/page.js': `import { ApolloClient } from '@apollo/client'; import { cookies } from 'next/headers';
      const graph = new ApolloClient({});
      export default async function Page() { const id = cookies().get('id'); return graph.query({ context: { id }, ${options} }); }`,
  });
  expect(reports(app(''))).toEqual(['app/page.js sharedCache graph']);
  expect(reports(app(`fetchPolicy: 'no-cache'`))).toEqual([]);
  expect(reports(app('variables: { id }'))).toEqual([]);
});

it('reports a variable of the environment that is set during a wait only under a request', () => {
  const app = (main) => ({
    ...dependingOn('express'),
    'zone.js': `export async function run() { process.env.TZ = 'UTC'; await work(); delete process.env.TZ; }`,
    'main.js': `import express from 'express'; import { run } from './zone.js'; ${main}`,
  });
  expect(reports(app(`express().get('/', run);`))).toEqual(['zone.js toggled process.env.TZ']);
  expect(reports(app('await run();'))).toEqual([]);
});

it('reports the client of a server object that is kept only by its handlers', () => {
  const files = {
    ...dependingOn('express'),
    'client.js': 'export class Client { use(a) { this.b = a; } get() { return load(this.b); } }',
    'main.js': `import express from 'express'; import { Client } from './client.js';
      class Shop { start() { this.client = new Client(); express().get('/', (c) => { this.client.use(c.user); }); } }
      function main() { const shop = new Shop(); shop.start(); } main();`,
  };
  expect(reports(files)).toEqual(['client.js sharedSlot this.b']);
});
