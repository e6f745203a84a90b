import { describe, expect, it } from 'vitest';
import { dependingOn, findingsIn } from '../support/findings.js';

const reports = (files, switches) => findingsIn('no-duplicate-instance', files, switches).reports;

describe('a client at the top of a module', () => {
  const POOL = `import postgres from 'postgres'; export const db = postgres(process.env.URL);`;
  const app = (code, user = 'app/api/route.ts', framework = 'next') => ({
    ...dependingOn(framework),
    'lib/db.ts': code,
    [user]: `import { db } from '../../lib/db'; export const GET = () => db.all();`,
  });

  it.each([
    POOL,
    `import { PrismaClient } from './generated'; export const db = new PrismaClient();`,
    `import Redis from 'ioredis'; const make = () => new Redis(); export const db = make();`,
  ])('is made again by hot reload: %s', (code) => {
    expect(reports(app(code))).toEqual(['lib/db.ts reloaded db']);
  });

  it.each([
    ['is kept on the global object', app(POOL.replace('= postgres', '= globalThis.db ??= postgres'))],
    ['closes idle connections', app(`import { Pool } from 'pg'; export const db = new Pool();`)],
    ['is used only by a worker', app(POOL, 'jobs/mail/run.ts')],
    ['is in a server that restarts', app(POOL, undefined, 'express')],
  ])('is fine if it %s', (_, files) => {
    expect(reports(files, { includeLatent: true })).toEqual([]);
  });
});

describe('a class with a getter', () => {
  const cart = (members, main) => ({
    'cart.js': `export class Cart { static #one; rows = []; static get() { return (Cart.#one ??= new Cart()); } ${members} }`,
    'main.js': `import { Cart } from './cart.js'; ${main}`,
  });
  const ADD = 'add(row) { this.rows.push(row); }';

  it('is built again by an importer, which matters if it has state and the getter is used', () => {
    expect(reports(cart(ADD, 'Cart.get().add(1); new Cart().add(2);'))).toEqual(['cart.js builtByImporter Cart.#one']);
    expect(reports(cart('', 'Cart.get(); new Cart();'))).toEqual([]);
    expect(reports(cart(ADD, 'new Cart().add(2);'))).toEqual([]);
  });

  it('has a second writer, which matters if a module keeps the first instance', () => {
    const [renew, timer] = ['static renew() { Cart.#one = new Cart(); }', 'setInterval(() => Cart.renew(), 9);'];
    expect(reports(cart(renew, `const kept = Cart.get(); ${timer}`))).toEqual(['cart.js replaced Cart.#one']);
    expect(reports(cart(renew, `export const get = () => Cart.get(); ${timer}`))).toEqual([]);
  });
});

it('reports a getter that never stores only if it runs twice', () => {
  const app = (main) => ({
    'pool.js': 'let pool; export const get = () => pool ?? new Pool();',
    'main.js': `import { get } from './pool.js'; ${main}`,
  });
  expect(reports(app('get(); get();'))).toEqual(['pool.js neverStored pool']);
  expect(reports(app('get();'))).toEqual([]);
});

describe('a service in providers', () => {
  it("leaves a component its own copy of Angular's root service if it fills that itself", () => {
    const app = (member) => ({
      'core/rates.ts': `import { Injectable } from '@angular/core';
        @Injectable({ providedIn: 'root' }) export class Rates { all = []; put(all) { this.all = all; } }`,
      'main.ts': `import { inject } from '@angular/core'; import { Rates } from './core/rates'; inject(Rates).put([1]);`,
      'ticker/ticker.ts': `import { Component } from '@angular/core'; import { Rates } from '../core/rates';
        @Component({ providers: [Rates] }) export class Ticker { constructor(private rates: Rates) {} ${member} }`,
    });
    expect(reports(app(''))).toEqual(['ticker/ticker.ts providedAgain Rates']);
    expect(reports(app('ngOnInit() { this.rates.put([2]); }'))).toEqual([]);
  });

  it('is reported in a second Nest module of one application, if a second instance costs something', () => {
    const module = (name, options) => `import { Module } from '@nestjs/common'; import { Mail } from '../mail/mail';
      @Module({ providers: [Mail], ${options} }) export class ${name} {}`;
    const app = (member, root = `import './mail/module'; import './shop/module';`) => ({
      'mail/mail.ts': `import { Injectable } from '@nestjs/common'; import { Cron } from '@nestjs/schedule';
        @Injectable() export class Mail { ${member} flush() {} }`,
      'mail/module.ts': module('MailModule', 'exports: [Mail]'),
      'shop/module.ts': module('ShopModule', ''),
      'main.ts': root,
    });
    expect(reports(app(`@Cron('* * * * *')`))).toEqual(['shop/module.ts providedAgain Mail']);
    expect(reports(app('constructor(private db: Db) {} @Get() drop(id) { this.db.mail.delete(id); }'))).toEqual([]);
    expect(reports(app(`@Cron('* * * * *')`, `import './mail/module';`))).toEqual([]);
  });
});
