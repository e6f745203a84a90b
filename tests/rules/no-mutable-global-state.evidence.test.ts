import { describe, expect, it } from 'vitest';
import { dependingOn, findingsIn } from '../support/findings.js';

const found = (files, switches) => findingsIn('no-mutable-global-state', files, switches);
const reports = (files, switches) => found(files, switches).reports;

const LEVEL = 'export let level = 1; export function change(next) { level = next; }';
const onClick = (code) => `document.addEventListener('click', (event) => { ${code} });`;

describe('a reassigned export', () => {
  const app = (reader, main = onClick('change(event.detail); show();')) => ({
    'level.js': LEVEL,
    'reader.js': `import { level } from './level.js'; ${reader}`,
    'main.js': `import { change } from './level.js'; import { show } from './reader.js'; ${main}`,
  });
  const COPY = 'const text = String(level); export const show = () => text;';
  const REPORT = ['level.js reassignedExport level'];

  it('is latent while importers read it afresh', () => {
    const files = app('export const show = () => String(level);');
    expect(reports(files)).toEqual([]);
    expect(reports(files, { includeLatent: true })).toEqual(REPORT);
  });

  it('has a witness from the copy to the write', () => {
    const [witness] = found(app(COPY)).witnesses;
    expect([witness.at(0).node.name, witness.at(-1).node.type]).toEqual(['level', 'AssignmentExpression']);
  });

  it('is stale after a change at start-up only in a module that has loaded by then', () => {
    expect(reports(app(COPY, 'change(2);'))).toEqual(REPORT);
    const later = `import { change } from './level.js'; change(2); import('./reader.js').then(({ show }) => show());`;
    expect(reports({ ...app(COPY), 'main.js': later })).toEqual([]);
  });

  it('is torn where it decides what is written after a wait, and not where it is only handed on', () => {
    expect(
      reports(
        app(
          `import { writeFile } from 'node:fs/promises'; export async function show() { await a(level); await writeFile(level); }`,
        ),
      ),
    ).toEqual(REPORT);
    expect(reports(app('export async function show() { await a(level); b(level); }'))).toEqual([]);
  });

  it('is stale in a destructured require', () => {
    const app = (reader) => ({
      'level.cjs': 'exports.level = 1; exports.change = (next) => { exports.level = next; };',
      'main.cjs': `const { change } = require('./level.cjs'); ${reader} ${onClick('change(event.detail); show();')}`,
    });
    expect(reports(app(`const { level } = require('./level.cjs'); const show = () => level;`))).toHaveLength(1);
    expect(reports(app(`const all = require('./level.cjs'); const show = () => all.level;`))).toEqual([]);
  });

  it('is overwritten by each instance, if there are several', () => {
    const app = (main) => ({
      'level.js': LEVEL,
      'chart.js': `import { change, level } from './level.js'; export class Chart { constructor(n) { change(n); } draw() { return level; } }`,
      'main.js': `import { Chart } from './chart.js'; ${main}`,
    });
    expect(reports(app(onClick('new Chart(event.detail).draw();')))).toEqual(REPORT);
    expect(reports(app('new Chart(1).draw();'))).toEqual([]);
  });

  it('is not open for being unused in a file that the project imports', () => {
    const files = { 'level.js': `${LEVEL} export const other = 1;` };
    expect(reports(files)).toEqual(REPORT);
    expect(reports({ ...files, 'main.js': `import { other } from './level.js'; use(other);` })).toEqual([]);
  });
});

it('reports a value that was exported at load only where an importer takes it', () => {
  const app = (use) => ({
    'db.js': 'let client; function connect() { client = open(); } export default { client, connect };',
    'main.js': `import db from './db.js'; db.connect(); ${use}`,
  });
  expect(reports(app('db.client.query();'))).toEqual(['db.js staleExport client']);
  expect(reports(app(''))).toEqual([]);
});

it('reports a static method that sets the field of its instances on the class', () => {
  const shelf = (more) => ({
    'shelf.js': `export class Shelf { static fill(rows) { this.rows = rows; } list() { return this.rows; } ${more} }`,
    'main.js': `import { Shelf } from './shelf.js'; Shelf.fill([]);`,
  });
  expect(reports(shelf(''))).toEqual(['shelf.js staticThis Shelf.rows']);
  expect(reports(shelf('static all() { return this.rows; }'))).toEqual([]);
});

describe('an accident', () => {
  const app = (code, main = onClick('use(make(event.detail));'), more = '') => ({
    'base.js': `export const base = Object.freeze({ web: { spell: true } }); export const look = { size: 1 }; export const sizes = [1, 2]; ${more}`,
    'make.js': `import { base, look, sizes } from './base.js'; ${code}`,
    'main.js': `import { make } from './make.js'; ${main}`,
  });
  const MERGE = 'export const make = (given) => Object.assign(look, given);';

  it.each([
    [MERGE, 'mergedDefaults look'],
    [
      'export function make(on) { const own = { ...base }; own.web.spell = on; } export const plain = () => base;',
      'shallowCopy base',
    ],
    ['export function make(on) { const own = { ...base }; if (on) own.web.spell = false; }', 'shallowCopy base'],
    ['export const make = () => sizes.reverse();', 'reordered sizes'],
    [
      'export const make = (by) => sizes.sort((a, b) => by * (a - b)); export const first = () => sizes[0];',
      'reordered sizes',
    ],
    ['export function make(n, own = look) { own.size += n; }', 'aliased look'],
    [
      'class Box { constructor(o) { this.o = { ...base, ...o }; } turn(on) { this.o.web.spell = on; } } export const make = (on) => new Box().turn(on);',
      'shallowCopy base',
    ],
  ])('is found in %s', (code, report) => {
    expect(reports(app(code))).toEqual([`make.js ${report}`]);
  });

  it.each([
    ['runs once', app(MERGE, 'use(make({}));')],
    ['is a setter to its callers', app(MERGE, onClick('make(event.detail);'))],
    ['is into state', app(MERGE, undefined, 'export function grow() { look.size++; }')],
    ['writes one value', app('export function make() { const own = { ...base }; own.web.spell = false; }')],
    [
      'is overwritten by its only user',
      app('export function make(on) { const own = { ...base }; own.web.spell = on; }'),
    ],
    [
      'is made whenever it is taken',
      app('export function make(on) { if (on) { const own = look; own.size = 2; use(own); } }'),
    ],
    [
      'is overwritten wherever it is there',
      app('export function make(n) { const own = n.a ?? look; if (own) own.size = n; }'),
    ],
    ['sorts one way', app('export const make = () => sizes.sort((a, b) => a - b);')],
    ['needs a fallback that no caller takes', app('export function make(own = look) { own.size++; }')],
  ])('is latent if it %s', (_, files) => {
    expect(reports(files)).toEqual([]);
  });
});

it('reports a request that is merged before its test, unless a failure undoes it', () => {
  const app = (step, undo = '') => ({
    ...dependingOn('express'),
    'main.js': `import express from 'express'; import { writeFile } from 'node:fs/promises'; const live = { host: '' };
      express().put('/', async (a, b) => { try { Object.assign(live, a.body); await ${step}; } catch { ${undo} b.end(); } });`,
  });
  expect(reports(app('fetch(live.host)'))).toEqual(['main.js mergedRequest live']);
  expect(reports(app('fetch(live.host)', `live.host = '';`))).toEqual([]);
  expect(reports(app(`writeFile('a', live.host)`))).toEqual([]);
});
