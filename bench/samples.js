/** A module with one fault of each family, repeated under different names. */
export const longFile = (parts) =>
  Array.from(
    { length: parts },
    (_, n) => `
let db${n};
export async function getDb${n}() {
  if (!db${n}) db${n} = await connect(${n});
  return db${n};
}
export let theme${n} = 'light';
export function setTheme${n}(next) {
  theme${n} = next;
}
let focused${n}: HTMLElement | undefined;
export function remember${n}(element: HTMLElement) {
  focused${n} = element;
}
export const restore${n} = () => focused${n}?.focus();
`,
  ).join('');

/** One getter whose guard and store have this many branches between them. */
export function branchyFile(branches) {
  const steps = Array.from(
    { length: branches },
    (_, n) => `    if (options.step${n}) await step(${n});\n    else skip(${n});\n`,
  );
  return `let db;\nexport async function getDb(options) {\n  if (!db) {\n${steps.join('')}    db = await connect();\n  }\n  return db;\n}\n`;
}

const getter = `
let pool: Pool | undefined;
export async function getPool() {
  if (!pool) pool = await createConnection('db');
  return pool;
}
`;

/** A race, to add to the end of staged.ts, and the file beside it in which requests reach it. */
export const FINDING = {
  getter: `import { createConnection, type Connection as Pool } from 'mysql2/promise';${getter}`,
  caller: `import express from 'express';
import { getPool } from './staged.js';
express().get('/', async (request, response) => response.json(await (await getPool()).query('select 1')));
`,
};

const ordinaryFile = (n) =>
  Array.from(
    { length: 12 },
    (_, part) => `
export function total${n}x${part}(lines: { price: number; count: number }[], rate = ${part}) {
  const sums = lines.filter((line) => line.count > 0).map(({ price, count }) => price * count);
  return sums.length === 0 ? undefined : Math.round(sums.reduce((a, b) => a + b) * (1 + rate / 100));
}
`,
  ).join('');

const FILES_PER_FEATURE = 60;

/** The files of a server, by name. Each feature has a race that its route reaches through `depth` other files. */
export function application({ files, depth }) {
  const feature = (f) => {
    const own = (name) => `src/feature${f}/${name}.ts`;
    const callee = (level) => (level === 0 ? `getPool${f}` : `load${f}x${level}`);
    const importOf = (level) => `import { ${callee(level)} } from './level${f}x${level}.js';\n`;
    const rest = Array.from({ length: FILES_PER_FEATURE - 2 }, (_, index) => {
      const level = index + 1;
      const call = `${importOf(index)}export const ${callee(level)} = async () => await ${callee(index)}();\n`;
      return [own(`level${f}x${level}`), (level <= depth ? call : '') + ordinaryFile(`${f}x${level}`)];
    });
    const route = `import { Router } from 'express';\n${importOf(depth)}export default Router().get('/', async (request, response) => response.json(await ${callee(depth)}()));\n`;
    return [[own(`level${f}x0`), FINDING.getter.replace('getPool', callee(0))], [own('routes'), route], ...rest];
  };
  return Object.fromEntries(Array.from({ length: Math.round(files / FILES_PER_FEATURE) }, (_, f) => feature(f)).flat());
}
