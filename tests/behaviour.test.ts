import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CheckRunner } from './support/check-runner.js';
import { BIN, Folder, jscodeshift, ROOT } from './support/command.js';
import { compile } from './support/compile.js';

// tests/behaviour/<codemod>/<case> is a program, with a check.mjs that exports some of these:
//   keeps         passes before the rewrite and after it
//   repairs       fails before and passes after
//   retries       passes after
//   maySkip       the codemod may refuse
//   needsProject  it may refuse under plain jscodeshift, which sees one file at a time
const CASES = path.join(ROOT, 'tests/behaviour');

const compilerOptions = {
  strict: true,
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2022', 'dom', 'dom.iterable'],
  types: [],
  verbatimModuleSyntax: true,
  skipLibCheck: true,
  rootDir: 'src',
};

const DEPENDENCIES = { 'to-teardown': { react: '*', 'react-dom': '*', vue: '^3.5.0' } };

const WITHOUT_HOLDERS = 'singletons fix, with no wish for holders';

const REWRITERS = {
  'singletons fix': (codemod) => [BIN, 'fix', '--only', codemod, 'src'],
  [WITHOUT_HOLDERS]: (codemod) => [BIN, 'fix', '--only', codemod, '--off', 'prefer-lazy', 'src'],
  // Loading Babel takes five seconds. tests/cli/files.test.ts runs a codemod with it.
  jscodeshift: (codemod) =>
    jscodeshift(codemod, '--run-in-band', '--no-babel', '--extensions=js,mjs,cjs,ts,tsx', 'src'),
};

/** A package with a copy of a codemod's cases. `rewrite` sees their sources only; then they are compiled in place. */
function prepare(codemod, rewrite) {
  const app = new Folder().write({
    'package.json': { name: 'app', private: true, type: 'module', dependencies: DEPENDENCIES[codemod] },
    'tsconfig.json': { compilerOptions, include: ['src'] },
    'src/empty.d.ts': '',
  });
  const copy = (filter) => cpSync(path.join(CASES, codemod), app.path('src'), { recursive: true, filter });
  copy((file) => !file.endsWith('check.mjs'));
  const states = [app.contents(), ...(rewrite ? [1, 2].map(() => rewrite(app).contents()) : [])];
  symlinkSync(path.join(ROOT, 'node_modules'), app.path('node_modules'), 'junction');
  const typeErrors = compile(app.root, { noCheck: !rewrite });
  copy((file) => file.endsWith('check.mjs') || !path.extname(file));
  // A thread never frees a module, and a forced collection takes as long as its heap is large.
  const runner = new CheckRunner();
  const failureOf = (name, check) => runner.failureOf(app, `src/${name}`, check);
  const end = async () => {
    await runner.close();
    app.remove();
  };
  return { states, typeErrors, failureOf, end };
}

const checksOf = (codemod, name) => readFileSync(path.join(CASES, codemod, name, 'check.mjs'), 'utf8');
const declares = (codemod, name, what) => new RegExp(`^export [\\w ]+ ${what}\\b`, 'm').test(checksOf(codemod, name));
const asksForHolder = (codemod, name) => checksOf(codemod, name).includes('\\blazy[<(]');

describe.each(readdirSync(CASES))('%s', (codemod) => {
  const names = readdirSync(path.join(CASES, codemod));

  describe('before', () => {
    let prepared;
    beforeAll(() => void (prepared = prepare(codemod)));
    afterAll(() => prepared?.end());

    it.each(names)('%s works, and shows its fault', async (name) => {
      expect(await prepared.failureOf(name, 'keeps')).toBeUndefined();
      if (declares(codemod, name, 'repairs')) expect(await prepared.failureOf(name, 'repairs')).toBeDefined();
    });
  });

  const rewriters = Object.entries(REWRITERS).filter(([via]) => via !== WITHOUT_HOLDERS || codemod === 'to-lazy');

  describe.each(rewriters)('after %s', (via, argumentsFor) => {
    let prepared;
    beforeAll(() => {
      prepared = prepare(codemod, (app) => {
        app.must(process.execPath, argumentsFor(codemod));
        return app;
      });
    });
    afterAll(() => prepared?.end());

    it('type-checks', () => expect(prepared.typeErrors).toBe(''));
    it('is left alone by a second run', () => expect(prepared.states[2]).toEqual(prepared.states[1]));

    it.each(names)('%s still works, and is repaired', async (name) => {
      const has = (what) => declares(codemod, name, what);
      const [before, after] = prepared.states;
      const isChanged = Object.keys(before).some(
        (file) => file.startsWith(`src/${name}/`) && before[file] !== after[file],
      );
      const isExcused =
        via === WITHOUT_HOLDERS ? asksForHolder(codemod, name) : via === 'jscodeshift' && has('needsProject');
      expect(isChanged || has('maySkip') || isExcused, 'rewritten').toBe(true);
      for (const check of isChanged ? ['keeps', 'repairs', 'retries'].filter(has) : ['keeps']) {
        expect(await prepared.failureOf(name, check), check).toBeUndefined();
      }
    });
  });
});
