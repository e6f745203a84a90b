import { existsSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { Folder, RACY, RACY_TYPED, ROOT } from '../support/command.js';
import { consumerOf, ESLINT_CONFIG, runBin } from './consumer.js';

const RULE = 'singletons/no-racy-lazy-init';
const PACKAGE = 'node_modules/eslint-plugin-singletons';
const tarball = inject('tarball');

const rulesIn = ({ stdout }) => JSON.parse(stdout).flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));
const eslint = (app, ...args) => rulesIn(runBin(app, 'eslint', '--format', 'json', ...args));

function expectReportAndRepair(app, node = process.execPath) {
  app.write({ 'eslint.config.js': ESLINT_CONFIG, 'src/db.js': RACY });
  const lint = () => rulesIn(app.run(node, ['node_modules/.bin/eslint', '--format', 'json', 'src']));
  expect(lint()).toEqual([RULE]);
  const transform = app.must(node, ['-p', "require.resolve('eslint-plugin-singletons/codemods/to-lazy')"]).trim();
  app.must(node, ['node_modules/.bin/jscodeshift', '-t', transform, 'src']);
  expect(lint()).toEqual([]);
}

function expectCommandWorks(app, node = process.execPath) {
  const singletons = (command) => app.run(node, ['node_modules/.bin/singletons', command, 'lib']).status;
  app.write({ 'lib/db.ts': RACY_TYPED });
  expect(['check', 'fix', 'check'].map(singletons)).toEqual([1, 0, 0]);
}

const TYPED = {
  'typed/eslint.config.ts': `import singletons from 'eslint-plugin-singletons';
    import { defineConfig } from 'eslint/config';
    export default defineConfig(singletons.configs.recommended, { plugins: { singletons } });
    // @ts-expect-error there is no such preset
    singletons.configs.lenient;`,
  'typed/imported.ts': `import { lazy } from 'eslint-plugin-singletons/runtime';
    // @ts-expect-error it is a number
    export const value: string = lazy(() => 1).get();`,
  'typed/required.cts': `import singletons = require('eslint-plugin-singletons');
    import { lazy, type SingleFlight, singleFlight } from 'eslint-plugin-singletons/runtime';
    export const name: string | undefined = singletons.configs.strict.name;
    export const flight: SingleFlight = singleFlight();
    // @ts-expect-error it is a number
    export const value: string = lazy(() => 1).get();`,
  'typed/tsconfig.json': {
    compilerOptions: { strict: true, module: 'node16', target: 'es2022', noEmit: true, types: [] },
  },
};

describe.each([9, 10])('ESLint %i', (major) => {
  const parsers = [
    'typescript@~6.0',
    'typescript-eslint@8',
    'vue-eslint-parser@10',
    'svelte-eslint-parser@1',
    'svelte@5',
  ];
  const consumer = consumerOf(tarball, `eslint@${major}`, 'jiti@2', 'jscodeshift@17', ...parsers);

  it('reports with the default parser, and plain jscodeshift repairs', () => {
    expect(runBin(consumer.app, 'eslint', '--version').stdout).toMatch(`v${major}.`);
    expectReportAndRepair(consumer.app);
  });

  it.each([
    ['ts', 'ts.parser', RACY_TYPED],
    ['vue', 'vue', `<template><p /></template>\n<script lang="ts">\n${RACY_TYPED}</script>`],
    ['svelte', 'svelte', `<script module lang="ts">\n${RACY_TYPED}</script>\n<p>text</p>`],
  ])('reports in a .%s file', (extension, parser, text) => {
    const config = `import singletons from 'eslint-plugin-singletons';
      import svelte from 'svelte-eslint-parser';
      import ts from 'typescript-eslint';
      import vue from 'vue-eslint-parser';
      const languageOptions = { parser: ${parser}, parserOptions: { parser: ts.parser } };
      export default [{ files: ['*.${extension}'], languageOptions }, singletons.configs.recommended];`;
    consumer.app.write({ 'parser.config.js': config, [`db.${extension}`]: text });
    expect(eslint(consumer.app, '-c', 'parser.config.js', `db.${extension}`)).toEqual([RULE]);
  });

  it('loads through require, and so does the runtime', () => {
    const config = `const singletons = require('eslint-plugin-singletons');
      const { lazy } = require('eslint-plugin-singletons/runtime');
      module.exports = [lazy(() => singletons.configs.recommended).get(), { plugins: { singletons } }];`;
    consumer.app.write({ 'required.config.cjs': config, 'db.js': RACY });
    expect(eslint(consumer.app, '-c', 'required.config.cjs', 'db.js')).toEqual([RULE]);
  });

  it('type-checks and runs an eslint.config.ts', () => {
    consumer.app.write({ ...TYPED, 'db.js': RACY });
    expect(runBin(consumer.app, 'tsc', '-p', 'typed')).toMatchObject({ status: 0, output: '' });
    expect(eslint(consumer.app, '-c', 'typed/eslint.config.ts', 'db.js')).toEqual([RULE]);
  });
});

describe.each([20, 24])('Node %i', (major) => {
  const consumer = consumerOf(
    tarball,
    'eslint@10',
    'jscodeshift@17',
    `node-${process.platform}-${process.arch}@${major}`,
  );

  it('runs the plugin, the codemods and the command', () => {
    const node = consumer.app.path(`node_modules/node-${process.platform}-${process.arch}/bin/node`);
    expect(consumer.app.must(node, ['--version'])).toMatch(`v${major}.`);
    expectReportAndRepair(consumer.app, node);
    expectCommandWorks(consumer.app, node);
  });
});

describe('a project on TypeScript 7', () => {
  const consumer = consumerOf(tarball, 'eslint@10', 'typescript@7');

  it('installs, type-checks, lints and repairs', () => {
    const app = consumer.app.write({ ...TYPED, 'eslint.config.js': ESLINT_CONFIG, 'db.js': RACY });
    expect(runBin(app, 'tsc', '--version').stdout).toMatch('Version 7.');
    expect(runBin(app, 'tsc', '-p', 'typed')).toMatchObject({ status: 0, output: '' });
    expect(eslint(app, 'db.js')).toEqual([RULE]);
    expectCommandWorks(app);
  });
});

describe('a project without ESLint', () => {
  const consumer = consumerOf(tarball, 'oxlint@1', '--legacy-peer-deps');

  it('runs the command', () => {
    expect(['eslint', 'typescript'].filter((name) => existsSync(consumer.app.path(`node_modules/${name}`)))).toEqual(
      [],
    );
    expectCommandWorks(consumer.app);
  });

  it("runs the rules as one of oxlint's jsPlugins", () => {
    const config = { jsPlugins: ['eslint-plugin-singletons'], rules: { [RULE]: 'error' } };
    const app = consumer.app.write({ '.oxlintrc.json': config, 'src/a.js': RACY, 'src/b.ts': RACY_TYPED });
    const { diagnostics } = JSON.parse(runBin(app, 'oxlint', '--format', 'json', 'src').stdout);
    expect(diagnostics.map(({ code, filename }) => `${filename} ${code}`).sort()).toEqual([
      'src/a.js singletons(no-racy-lazy-init)',
      'src/b.ts singletons(no-racy-lazy-init)',
    ]);
  });
});

describe('an install from a git URL', () => {
  const consumer = consumerOf(`git+file://${inject('repository')}`, 'eslint@10', 'jscodeshift@17');

  it('builds itself, reports and repairs', () => {
    expect(existsSync(consumer.app.path(`${PACKAGE}/docs/command.md`))).toBe(true);
    expectReportAndRepair(consumer.app);
    expectCommandWorks(consumer.app);
  });
});

describe('the tarball', () => {
  it.each([
    ['publint', ['--strict', tarball]],
    ['attw', [tarball, '--include-entrypoints', 'codemods/to-lazy']],
  ])('is clean for %s', (tool, args) => {
    const { status, output } = new Folder(ROOT).run(path.join(ROOT, 'node_modules/.bin', tool), args);
    expect(status, output).toBe(0);
  });
});
