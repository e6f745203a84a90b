import { expect, it } from 'vitest';
import { shellWord } from '../../src/cli/fix/formatter.js';
import { packageWith, RACY } from '../support/command.js';

const commandsOf = (app, ...args) =>
  app.singletons('fix', '--runtime', 'inline', ...args).stdout.match(/(?<=^To format them: ).*/gm) ?? [];

it('prints the command of each formatter for the files that changed', () => {
  const app = packageWith({
    'pnpm-lock.yaml': '',
    'plain.js': RACY,
    'web/package.json': { private: true, type: 'module', devDependencies: { prettier: '3' } },
    'web/[id] a.js': RACY,
    'web/clean.js': 'export const a = 1;\n',
    'api/package.json': { private: true, type: 'module' },
    'api/biome.json': {},
    'api/db.js': RACY,
  });
  expect(commandsOf(app, '--dry-run')).toEqual([]);
  expect(commandsOf(app)).toEqual([
    '(cd api && npx @biomejs/biome format --write db.js)',
    `(cd web && pnpm exec prettier --write '[id] a.js')`,
  ]);
});

it.each([`it's.js`, '$(echo a) `echo b`;c.js', 'a*.js', '~ä.js'])('keeps %s as text for the shell', (name) => {
  expect(packageWith({ 'ab.js': '' }).must('sh', ['-c', `printf %s ${shellWord(name, 'linux')}`])).toBe(name);
});

it('keeps a name from being an option, and leaves out one that cannot be quoted', () => {
  expect(['--write.js', 'a\nb.js', 'a\x1b.js'].map((name) => shellWord(name, 'linux'))).toEqual([
    './--write.js',
    undefined,
    undefined,
  ]);
  expect(['a b.js', '%PATH%.js'].map((name) => shellWord(name, 'win32'))).toEqual(['"a b.js"', undefined]);
});
