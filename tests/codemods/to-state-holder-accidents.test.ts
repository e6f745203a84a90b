import { describe, expect, it } from 'vitest';
import { allMutations } from '../../src/model/mutations.js';
import { variableSlot } from '../../src/model/slots.js';
import { Project } from '../../src/project/project.js';
import { rewriteMutableState } from '../../src/rewrites/state/state-holder.js';
import { fixProject, run } from '../support/fix-project.js';
import { projectOf } from '../support/project.js';

const fix = (files) => fixProject('to-state-holder', typeof files === 'string' ? { 'main.js': files } : files);

const DEFAULTS = `const DEFAULTS = { size: 1, retry: { count: 1, delay: 5 }, tags: ['a'], seen: new Set() };\n`;
const RETRY = `export function f(n, given) { const o = { ...DEFAULTS, ...given }; if (n) o.retry.count = n; return o; }\n`;
const MERGER = `import { DEFAULTS } from './base.js'; export const f = (y) => Object.assign(DEFAULTS, y);`;
const RUN = `export const run = () => (f(3).size, f().retry.count);\n`;

/** The first change in the file `a`, as if it were reported: a rewrite may not count on what a rule leaves out. */
function repairFirstChange(files) {
  const { project: survey, codebase, model: modelOf } = projectOf(files);
  const model = modelOf('a.ts' in files ? 'a.ts' : 'a.js');
  const variable = model.scopes.scopes.map(({ set }) => set.get('DEFAULTS')).find(Boolean);
  const [mutation] = allMutations(model);
  const finding = {
    messageId: 'shallowCopy',
    mutation,
    slot: variableSlot(model, variable),
    data: { slot: 'DEFAULTS' },
  };
  return rewriteMutableState(finding, { model, survey, project: new Project(model, () => codebase) });
}

const inOneLine = (text) => text.replace(/(?<=\()\s+|\s+(?=\))/g, '').replace(/\s+/g, ' ');

describe('a copy', () => {
  it.each([
    ['of what is nested', DEFAULTS + RETRY + RUN, '{ ...DEFAULTS, retry: { ...DEFAULTS.retry }, ...given }'],
    [
      'beside a reader of something else',
      `${DEFAULTS}${RETRY}${RUN}export const g = () => DEFAULTS.retry.delay + DEFAULTS.size;`,
      'retry: { ...DEFAULTS.retry }',
    ],
    [
      'under Object.assign',
      DEFAULTS + RETRY.replace('{ ...DEFAULTS, ...given }', 'Object.assign({}, DEFAULTS, given)') + RUN,
      'Object.assign({}, DEFAULTS, { retry: { ...DEFAULTS.retry } }, given)',
    ],
    [
      'of each part that is changed',
      `${DEFAULTS}export function f(n) {
        const o = {
          ...DEFAULTS,
        };
        const { retry } = o;
        if (n) { retry.count = n; o.tags.push(n); o.seen.add(n); }
        return o;
      }
      export const run = () => { const [a, o] = [f(3), f()]; return o.retry.count * o.tags.length + o.seen.size; };`,
      'retry: { ...DEFAULTS.retry },\n          tags: [...DEFAULTS.tags],\n          seen: new Set(DEFAULTS.seen),\n',
    ],
    [
      'for each instance',
      `${DEFAULTS}export class A { constructor() { this.o = { ...DEFAULTS }; } tries(n) { this.o.retry.count = n; } }
      export const run = () => (new A().tries(3), new A().o.retry.count);`,
      'this.o = { ...DEFAULTS, retry: { ...DEFAULTS.retry } }',
    ],
    [
      'of a fallback',
      `${DEFAULTS}export function f(n, given) { const o = given ?? DEFAULTS; if (n) o.retry.count = n; return o; }\n${RUN}`,
      'given ?? { ...DEFAULTS, retry: { ...DEFAULTS.retry } }',
    ],
    [
      'of a default parameter',
      `${DEFAULTS}export function f(n, o = DEFAULTS) { if (n) o.size = n; return o; }
      export const run = () => (f(3).size, f().size);`,
      'o = { ...DEFAULTS }',
    ],
    [
      'of a list that is reordered',
      `export const STEPS = [1, 3]; export const last = () => STEPS.reverse()[1], count = () => STEPS.length;
      export const run = () => (last(), last());`,
      '[...STEPS].reverse()',
    ],
    [
      'of a list that is reordered through an alias',
      `export const STEPS = [1, 3];
      export function last(least) { let rows = STEPS; if (least) rows = rows.filter((n) => n >= least); rows.reverse(); return rows[1]; }
      export const run = () => (last() ?? 0) && last();`,
      'let rows = [...STEPS];',
    ],
  ])('%s', (_, before, written) => {
    const { after, reasons } = fix(before);
    expect(reasons).toEqual([]);
    expect(inOneLine(after['main.js'])).toContain(inOneLine(written));
    expect([run({ 'main.js': before }), run(after)]).toEqual([expect.toSatisfy((value) => value !== 1), 1]);
    expect(fix(after).changed).toBe(0);
  });

  it("still changes the caller's own object where that overrides the shared one", () => {
    const main = `${DEFAULTS}${RETRY}export function run() { const retry = {}; return f(3, { retry }).retry === retry; }`;
    expect(run(fix(main).after)).toBe(true);
  });

  it.each([
    [`export ${DEFAULTS}`, `import { DEFAULTS } from './base.js';`],
    [DEFAULTS.replace('const DEFAULTS =', 'export default'), `import DEFAULTS from './base.js';`],
    [`${DEFAULTS}module.exports = { DEFAULTS };`, `const { DEFAULTS } = require('./base.js');`],
  ])('of what %s offers', (base, load) => {
    const files = { 'base.js': base, 'main.js': load + RETRY + RUN };
    expect([run(files), run(fix(files).after)]).toEqual([3, 1]);
  });

  it("keeps to the file's width", () => {
    const line = '  const options = { ...DEFAULTS, ...givenByTheCaller, size: 2 };\n';
    const main = `const DEFAULTS = { retry: { count: 1 } };\nexport function f(n, givenByTheCaller) {\n${line}  options.retry.count = n;\n  return options;\n}\n`;
    expect(fix(main).after['main.js']).toContain(
      'options = {\n    ...DEFAULTS,\n    retry: { ...DEFAULTS.retry },\n    ...givenByTheCaller,\n    size: 2\n  };',
    );
  });

  it('for a deep merge', () => {
    const main = `import merge from 'lodash/merge';\n${DEFAULTS}export const f = (given) => merge({ ...DEFAULTS }, given);`;
    expect(fix(main).after['main.js']).toContain('merge({}, DEFAULTS, given)');
  });

  const body = (code) => `${DEFAULTS}export function f(n) { const o = { ...DEFAULTS }; ${code} }`;

  it.each([
    [`${DEFAULTS}${RETRY}export const g = () => DEFAULTS.retry.count;`, /rely on/],
    [`${DEFAULTS}${RETRY}export const g = () => send({ ...DEFAULTS });`, /rely on/],
    [`${DEFAULTS}${RETRY}export const g = () => { DEFAULTS.retry.delay = 9; };`, /meant to be shared/],
    [`${DEFAULTS}${RETRY}export const g = () => { f(3); };`, /meant to last/],
    [`${DEFAULTS}${RETRY}export const g = () => { f().retry.delay = 9; };`, /meant to last/],
    [RETRY.replace(' f(', ' g(') + body('o.retry.delay = n; send(o);'), /rely on/],
    [
      {
        'a.js': `${DEFAULTS}export class A { ${RETRY.replace('export function', '')} }`,
        'b.js': `import { A } from './a.js'; new A().f(3);`,
      },
      /meant to last/,
    ],
    [
      `${DEFAULTS}export function f(a, b) { send(Object.assign(DEFAULTS, a)); send(Object.assign(DEFAULTS, b)); }`,
      /earlier/,
    ],
    [
      `${DEFAULTS}export function f(all) { let o; for (const a of all) o = Object.assign(DEFAULTS, a); send(o); }`,
      /earlier/,
    ],
    [
      `${DEFAULTS}export const theme = (a) => Object.assign(DEFAULTS, a), draw = (a) => send(Object.assign(DEFAULTS, a));`,
      /meant to last/,
    ],
    [body('o.retry.count = n;'), /meant to last/],
    [body('o.retry.count++; return o;'), /earlier changes/],
    [body('if (o.seen.has(n)) return; o.seen.add(n); send(o);'), /earlier changes/],
    [body('return send(o.tags.pop());'), /earlier changes/],
    [DEFAULTS.replace('count: 1', 'get count() { return 1; }') + RETRY, /not a plain object/],
    [
      {
        'base.js': `export const DEFAULTS = { retry: new Retry() };`,
        'a.js': `import { DEFAULTS } from './base.js'; ${RETRY}`,
      },
      /not a plain/,
    ],
    [{ 'a.ts': DEFAULTS + RETRY.replace('given)', 'given: typeof DEFAULTS)') }, /later spread/],
    [
      {
        'a.ts':
          DEFAULTS.replace(' =', ': Options =') + RETRY.replace('o.retry.', 'o.retry!.').replace(', ...given', ''),
      },
      /declared type/,
    ],
    [`export const DEFAULTS = [3, 1]; export const all = () => DEFAULTS.sort(), least = () => DEFAULTS[0];`, /rely on/],
    [
      { 'a.js': `const DEFAULTS = {}; export const f = (y) => Object.assign(DEFAULTS, y), g = () => DEFAULTS.a;` },
      /rely on/,
    ],
    [
      {
        'a.js': `const DEFAULTS = {}; export const f = (y) => Object.assign(DEFAULTS, y), configure = (y) => Object.assign(DEFAULTS, y);`,
      },
      /meant to last/,
    ],
    [{ 'a.js': MERGER, 'base.js': `export const DEFAULTS = {}; export const g = () => DEFAULTS.a;` }, /rely on/],
    [
      {
        'a.js': MERGER,
        'base.js': `export const DEFAULTS = {};`,
        'b.js': `import { DEFAULTS } from './base.js'; export const g = () => DEFAULTS.a;`,
      },
      /b\.js uses/,
    ],
    [{ 'a.js': MERGER, 'base.js': `export const DEFAULTS = new Settings();` }, /not a plain object/],
  ])('is refused in %j', (files, reason) => {
    expect(() => repairFirstChange(typeof files === 'string' ? { 'a.js': files } : files)).toThrow(reason);
  });
});

describe('a stale export', () => {
  const POOL = `let pool;\nfunction open() {\n  pool = 'open';\n}\n`;
  const LISTED = `${POOL}module.exports = {\n  pool,\n  open,\n};\n`;
  const READER = `const db = require('./db'); exports.run = () => (db.open(), db.pool);`;

  it.each([
    [LISTED, READER, '  get pool() {\n    return pool;\n  },\n'],
    [`${POOL}exports.open = open;\nexports.pool = pool;\n`, READER, `Object.defineProperty(exports, 'pool', {`],
    [
      `${POOL}export default { client: pool, open };`,
      `import db from './db'; export const run = () => (db.open(), db.client);`,
      '{ get client() { return pool; }, open }',
    ],
    [LISTED, `const { pool, open } = require('./db');\nexports.run = () => (open(), { pool }.pool);`, 'get pool()'],
    [LISTED, `const { pool } = require('./db');\nexports.run = () => (require('./db').open(), pool);`, 'get pool()'],
  ])('of %j is read live by %j', (db, main, written) => {
    const files = { 'db.js': db, 'main.js': main };
    const { after, reasons } = fix(files);
    expect(reasons).toEqual([]);
    expect(after['db.js'].replace('return pool.current', 'return pool')).toContain(written);
    expect([run(files), run(after)]).toEqual([undefined, 'open']);
    expect(fix(after).changed).toBe(0);
  });

  it('becomes a live binding where it is the default', () => {
    const db = `${POOL.replace('function', 'export function')}export default pool;\n`;
    const files = {
      'db.js': db,
      'main.js': `import pool, { open } from './db'; export const run = () => (open(), pool);`,
    };
    const { after } = fix(files);
    expect(after['db.js']).toContain('export { pool as default };');
    expect([run(files), run(after)]).toEqual([undefined, 'open']);
  });

  it.each([
    [{ 'a.js': `require('./db').pool = fake;` }, /assigns/],
    [{ 'a.js': `jest.replaceProperty(require('./db'), 'pool', fake);` }, /whole module/],
    [{ 'a.js': `const pool = require('./db').pool; exports.f = () => pool;` }, /still go stale/],
    [{ 'a.mjs': `import { open } from './db.js'; open();` }, /by name/],
    [{ 'db.js': `let n = 1; module.exports = { first: n, set(to) { n = to; } };` }, /keep the first value/],
    [{ 'db.js': `${POOL}export default { pool, open };`, 'a.js': `import db from './db'; f(db);` }, /whole exported/],
    [
      {
        'db.js': `let bus = new Bus(); export const move = () => { bus = new Bus(); }; export default bus;`,
        'a.js': `import bus from './db'; export class Menu { constructor() { bus.on('toggle', this.refresh); } }`,
      },
      /first value/,
    ],
    [{ 'package.json': { name: 'db', main: 'db.js' } }, /publishes/],
  ])('is refused beside %j', (files, reason) => {
    const { reasons, changed } = fix({ 'db.js': LISTED, ...files });
    expect([reasons, changed]).toEqual([[expect.stringMatching(reason)], 0]);
  });
});
