import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BIN, Folder, jscodeshift, ROOT, TSC } from './support/command.js';

// tests/behaviour/<codemod>/<case> is a program, with a check.mjs that exports some of these:
//   keeps         passes before the rewrite and after it
//   repairs       fails before and passes after
//   retries       passes after
//   maySkip       the codemod may refuse
//   needsProject  it may refuse under plain jscodeshift, which sees one file at a time
const CASES = path.join(ROOT, 'tests/behaviour');
const RUNNER = path.join(ROOT, 'tests/support/run-check.js');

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

const REWRITERS = {
  'singletons fix': (codemod) => [BIN, 'fix', '--only', codemod, 'src'],
  jscodeshift: (codemod) => jscodeshift(codemod, '--extensions=js,mjs,cjs,ts,tsx', 'src'),
};

/** A package with a copy of a codemod's cases. `rewrite` sees their sources only; then they are compiled in place. */
function prepare(codemod, rewrite) {
  const app = new Folder().write({
    'package.json': { name: 'app', private: true, type: 'module' },
    'tsconfig.json': { compilerOptions, include: ['src'] },
    'src/empty.d.ts': '',
  });
  const copy = (filter) => cpSync(path.join(CASES, codemod), app.path('src'), { recursive: true, filter });
  copy((file) => !file.endsWith('check.mjs'));
  const states = [app.contents(), ...(rewrite ? [1, 2].map(() => rewrite(app).contents()) : [])];
  const typeErrors = app.run(process.execPath, [TSC]).output;
  copy((file) => file.endsWith('check.mjs') || !path.extname(file));
  const run = (name, check) => app.run(process.execPath, ['--expose-gc', RUNNER, app.path(`src/${name}`), check]);
  return { app, states, typeErrors, run };
}

function declares(codemod, name, what) {
  const checks = readFileSync(path.join(CASES, codemod, name, 'check.mjs'), 'utf8');
  return new RegExp(`^export [\\w ]+ ${what}\\b`, 'm').test(checks);
}

describe.each(readdirSync(CASES))('%s', (codemod) => {
  const names = readdirSync(path.join(CASES, codemod));

  describe('before', () => {
    let prepared;
    beforeAll(() => void (prepared = prepare(codemod)));
    afterAll(() => prepared?.app.remove());

    it.each(names)('%s works, and shows its fault', (name) => {
      expect(prepared.run(name, 'keeps')).toMatchObject({ status: 0 });
      if (declares(codemod, name, 'repairs')) expect(prepared.run(name, 'repairs').status).not.toBe(0);
    });
  });

  describe.each(Object.entries(REWRITERS))('after %s', (via, argumentsFor) => {
    let prepared;
    beforeAll(() => {
      prepared = prepare(codemod, (app) => {
        app.must(process.execPath, argumentsFor(codemod));
        return app;
      });
    });
    afterAll(() => prepared?.app.remove());

    it('type-checks', () => expect(prepared.typeErrors).toBe(''));
    it('is left alone by a second run', () => expect(prepared.states[2]).toEqual(prepared.states[1]));

    it.each(names)('%s still works, and is repaired', (name) => {
      const has = (what) => declares(codemod, name, what);
      const [before, after] = prepared.states;
      const isChanged = Object.keys(before).some(
        (file) => file.startsWith(`src/${name}/`) && before[file] !== after[file],
      );
      expect(isChanged || has('maySkip') || (has('needsProject') && via === 'jscodeshift'), 'rewritten').toBe(true);
      for (const check of isChanged ? ['keeps', 'repairs', 'retries'].filter(has) : ['keeps']) {
        const { status, stderr } = prepared.run(name, check);
        expect(status, `${check}: ${stderr}`).toBe(0);
      }
    });
  });
});
