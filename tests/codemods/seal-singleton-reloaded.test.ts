import { expect, it, onTestFinished } from 'vitest';
import { fixProject } from '../support/fix-project.js';
import { evaluate } from '../support/rewrite.js';
import { typeErrors } from '../support/type-errors.js';

const IMPORT = `import { PrismaClient } from '@prisma/client';\n`;
const PLAIN = `${IMPORT}\nexport const db = new PrismaClient({ log: ['query'] });\n`;

/** A Next.js application with a route for each file in `lib`. */
function fix(files) {
  const routes = Object.keys(files)
    .filter((name) => name.startsWith('lib/'))
    .map((name, index) => [`pages/api/${index}.ts`, `import '../../${name}';\nexport default function route() {}\n`]);
  const manifest = { private: true, dependencies: { next: '15', '@prisma/client': '6' } };
  return fixProject('seal-singleton', { 'package.json': manifest, ...Object.fromEntries(routes), ...files });
}

function load(text) {
  const before = new Set(Object.keys(globalThis));
  const loaded = evaluate(text, {
    '@prisma/client': {
      PrismaClient: class {
        $extends = () => ({});
      },
    },
  });
  const added = Object.keys(globalThis).filter((key) => !before.has(key));
  onTestFinished(() => added.forEach((key) => Reflect.deleteProperty(globalThis, key)));
  return loaded.db ?? loaded.default;
}

it.each([
  ['lib/db.js', PLAIN, 'export const db = (globalThis.__db ??= new PrismaClient('],
  ['lib/db.js', `// @ts-check\n${PLAIN}`, '/** @type {{ __db?: ReturnType<typeof createDb> }} */ (globalThis)'],
  ['lib/db.ts', PLAIN, 'export const db = (globalForDb.__db ??= createDb());'],
  ['lib/db.ts', PLAIN.replace('db =', 'db: PrismaClient ='), 'globalThis as { __db?: PrismaClient }'],
  ['lib/db.ts', `${IMPORT}export default new PrismaClient().$extends({});\n`, '() => new PrismaClient().$extends({});'],
  [
    'lib/db.ts',
    `${IMPORT}const open = () => new PrismaClient();\nexport const db = open();\n`,
    'ReturnType<typeof open>',
  ],
])('keeps the client of %s over a reload: %j', (name, before, written) => {
  const { after, reasons } = fix({ [name]: before });
  expect([reasons, after[name]]).toEqual([[], expect.stringContaining(written)]);
  expect(load(before)).not.toBe(load(before));
  expect(load(after[name])).toBe(load(after[name]));
  expect(fix({ [name]: after[name] }).changed).toBe(0);
});

it('keeps the type that its options give it', () => {
  const { after } = fix({ 'lib/db.ts': PLAIN });
  const library = `declare class PrismaClient<const Level = never> { constructor(options: { log: Level[] }); level: Level }\n`;
  const use = `export const level: 'query' = db.level;\n// @ts-expect-error: it is not any\ndb.missing;\n`;
  expect(typeErrors({ 'db.ts': after['lib/db.ts'].replace(IMPORT, library) + use })).toEqual([]);
});

it('keeps two clients of one name apart', () => {
  const { after } = fix({ 'lib/users.js': PLAIN, 'lib/billing.js': PLAIN });
  expect(after['lib/billing.js']).toContain('globalThis.__billingDb');
  expect(load(after['lib/users.js'])).not.toBe(load(after['lib/billing.js']));
});

it('is not held up by a script that uses the client', () => {
  expect(fix({ 'lib/db.js': PLAIN, 'seed.js': `import { db } from './lib/db.js'; db.$connect();` }).reasons).toEqual(
    [],
  );
});

it.each([
  [{ 'lib/db.js': `${PLAIN}db.$on('query', log);` }, /sets `db` up/],
  [{ 'lib/db.js': PLAIN, 'lib/audit.js': `import { db } from './db.js'; db.$use(audit);` }, /audit\.js sets/],
  [{ 'lib/db.js': `let count = 0;\n${PLAIN.replace(`['query']`, '() => count++')}` }, /first load's `count`/],
  [{ 'lib/db.js': `${PLAIN}import.meta.hot?.accept();` }, /itself/],
  [{ 'lib/db.js': PLAIN, 'db.test.js': `vi.resetModules(); await import('./lib/db.js');` }, /afresh/],
  [
    { 'lib/db.ts': `if (!process.env.URL) throw new Error();\n${PLAIN.replace(`'query'`, 'process.env.URL')}` },
    /narrowed/,
  ],
])('refuses %j', (files, reason) => {
  const { reasons, changed } = fix(files);
  expect([reasons, changed]).toEqual([[expect.stringMatching(reason)], 0]);
});
