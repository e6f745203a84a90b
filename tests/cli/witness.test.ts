import { describe, expect, it } from 'vitest';
import { packageWith } from '../support/command.js';
import { sarifErrors } from '../support/sarif.js';

const POOL = `import { createConnection } from 'mysql2/promise';
let pool;
export async function getPool() {
  if (!pool) pool = await createConnection('db');
  return pool;
}
`;
const ONCE = "import { getPool } from './db.js';\nawait getPool();\n";
const SERVER = `import express from 'express';
import { getPool } from './db.js';
express().get('/', async (request, response) => response.json(await (await getPool()).query('select 1')));
`;

describe('a witness', () => {
  const harmful = () => packageWith({ 'src/db.js': POOL, 'src/server.js': SERVER });

  it('is a field of the JSON, from where the harm starts to where it is done', () => {
    const app = harmful();
    const [{ witness }] = app.check()['src/db.js'];
    expect(witness[0]).toMatchObject({
      filePath: app.path('src/server.js'),
      line: 3,
      message: expect.stringContaining('request'),
    });
    expect(witness.at(-1)).toMatchObject({ filePath: app.path('src/db.js'), line: 4, endLine: 4 });
  });

  it('is printed under the frame, and is the code flow of SARIF', () => {
    const app = harmful();
    const [{ witness }] = app.check()['src/db.js'];
    const steps = witness.map(
      ({ filePath, line, column, message }) => `${filePath.slice(app.root.length + 1)}:${line}:${column}  ${message}`,
    );
    const numbered = steps.map((step, index) => `    ${index + 1}. ${step}\n`).join('');
    expect(app.singletons('check').stdout).toContain(`return pool;\n\n  How it happens:\n${numbered}`);

    const log = JSON.parse(app.singletons('check', '--format', 'sarif').stdout);
    expect(sarifErrors(log)).toEqual([]);
    const flow = log.runs[0].results[0].codeFlows[0].threadFlows[0].locations.map(({ location }) => {
      const { artifactLocation, region } = location.physicalLocation;
      return `${artifactLocation.uri}:${region.startLine}:${region.startColumn}  ${location.message.text}`;
    });
    expect(flow).toEqual(steps);
  });
});

describe('a caller in another file', () => {
  const statusOf = (app, ...args) => app.singletons('check', ...args).status;

  it('makes a finding in untouched code new', () => {
    const app = packageWith({ 'db.js': POOL, 'server.js': ONCE }).commitAll();
    expect(statusOf(app)).toBe(0);
    app.write({ 'server.js': SERVER });
    expect(app.check(['--since', 'HEAD'])['db.js']).toHaveLength(1);
    expect(statusOf(app, '--staged', '--since', 'HEAD')).toBe(0);
    app.git('add', '-A');
    expect(statusOf(app, '--staged', '--since', 'HEAD')).toBe(1);
  });

  it('is still seen at the ref after the files have moved', () => {
    const app = packageWith({ 'old/db.js': POOL, 'old/server.js': ONCE }).commitAll();
    app.git('mv', 'old', 'new');
    // If the ref's caller were lost, the getter would have been open to strangers there, and its finding old.
    expect(statusOf(app.write({ 'new/server.js': SERVER }), '--since', 'HEAD')).toBe(1);
    app.commitAll().git('mv', 'new', 'newer');
    expect([statusOf(app), statusOf(app, '--since', 'HEAD')]).toEqual([1, 0]);
  });

  it('counts under --staged as the index has it', () => {
    const app = packageWith({ 'server.js': SERVER }).commitAll();
    app.write({ 'db.js': POOL }).git('add', '-A');
    app.write({ 'server.js': ONCE });
    expect([statusOf(app), statusOf(app, '--staged')]).toEqual([0, 1]);
    app.git('add', '-A');
    app.write({ 'server.js': SERVER });
    expect([statusOf(app), statusOf(app, '--staged')]).toEqual([1, 0]);
  });
});
