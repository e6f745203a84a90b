import { chmodSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { packageWith, RACY, ROOT } from '../support/command.js';
import { consumerOf, ESLINT_CONFIG, runBin } from './consumer.js';

/** The first block of code in a language under a heading of the page, so that what runs is what users copy. */
function recipe(heading, language) {
  const sections = readFileSync(path.join(ROOT, 'docs/hooks.md'), 'utf8').split(/^## /m);
  const section = sections.find((text) => text.startsWith(heading));
  return new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(section)[1];
}

function plainHook(app, heading) {
  app.write({ '.git/hooks/pre-commit': recipe(heading, 'sh') });
  chmodSync(app.path('.git/hooks/pre-commit'), 0o755);
}

const lintStaged = (command) => (app) => {
  app.write({ '.lintstagedrc.json': recipe('husky', 'json').replace('singletons check', command) });
  // Its first line installs what the tests have installed already.
  app.must('sh', ['-ec', recipe('husky', 'sh').replace(/^npm install.*/, '')], { env: environmentOf(app) });
};

const RECIPES = {
  'a plain git hook': (app) => plainHook(app, 'A plain git hook'),
  'a hook for an old codebase'(app) {
    app.write({ 'old/db.js': RACY.replace(/\bdb\b/g, 'pool') }).commitAll();
    plainHook(app, 'Adopting it');
  },
  "Yarn with Plug'n'Play"(app) {
    rmSync(app.path('node_modules'));
    const env = {
      ...environmentOf(app),
      YARN_NPM_REGISTRY_SERVER: app.must('npm', ['config', 'get', 'registry']).trim(),
    };
    app.write({ 'yarn.lock': '', '.gitignore': '.yarn\n.pnp.*\n' });
    app.must('yarn', ['add', '--dev', `eslint-plugin-singletons@file:${inject('tarball')}`], { env });
    expect(app.list()).toContain('.pnp.cjs');
    plainHook(app, 'Yarn');
    return ['yarn', 'singletons'];
  },
  'husky and lint-staged with eslint': lintStaged('eslint'),
  'husky and lint-staged with singletons check': lintStaged('singletons check'),
  lefthook(app) {
    app.write({ 'lefthook.yml': recipe('lefthook', 'yaml') });
    runBin(app, 'lefthook', 'install');
  },
  'the pre-commit framework'(app) {
    const repo = inject('repository');
    const config = recipe('The pre-commit framework', 'yaml')
      .replace(/<git URL.*>/, () => repo)
      .replace('<commit>', app.git('-C', repo, 'rev-parse', 'HEAD').trim());
    app.write({ '.pre-commit-config.yaml': `${config}default_language_version: { node: system }\n` });
    app.must('pre-commit', ['install'], { env: environmentOf(app) });
  },
};

const consumer = consumerOf(inject('tarball'), 'eslint@10', 'husky@9', 'lint-staged@16', 'lefthook@2');
const yarn = consumerOf('@yarnpkg/cli-dist@4');

const environmentOf = (app) => ({
  PATH: [yarn.app.path('node_modules/.bin'), process.env.PATH].join(path.delimiter),
  PRE_COMMIT_HOME: app.path('.git/pre-commit'),
  YARN_GLOBAL_FOLDER: app.path('.git/yarn'),
  YARN_ENABLE_TELEMETRY: '0',
  HUSKY: '1',
  LEFTHOOK: '1',
});

describe('hooks', () => {
  function repository() {
    const app = packageWith({ '.gitignore': 'node_modules\n', 'eslint.config.js': ESLINT_CONFIG }).commitAll();
    symlinkSync(consumer.app.path('node_modules'), app.path('node_modules'));
    return app;
  }

  it.each(Object.entries(RECIPES))('%s blocks a fault and passes its repair', (_, install) => {
    const app = repository();
    const [program, ...args] = install(app) ?? [app.path('node_modules/.bin/singletons')];
    const commit = () => {
      app.git('add', '-A');
      return app.run('git', ['commit', '-m', 'Add the database'], { env: environmentOf(app) });
    };

    app.write({ 'src/my db.js': RACY });
    expect(commit()).toMatchObject({ status: 1, output: expect.stringContaining('no-racy-lazy-init') });
    expect(app.run(program, [...args, 'fix', 'src'], { env: environmentOf(app) })).toMatchObject({ status: 0 });
    expect(commit()).toMatchObject({ status: 0 });
    expect(app.git('show', 'HEAD:src/my db.js')).not.toBe(RACY);
  });

  it("lets ESLint's bulk suppressions pass old faults and stop new ones", () => {
    const app = repository().write({ 'src/old.js': RACY });
    expect(runBin(app, 'eslint', '--suppress-all', 'src').status).toBe(0);
    expect(runBin(app, 'eslint', 'src').status).toBe(0);
    expect(runBin(app, 'singletons', 'check', '--eslint-config').status).toBe(0);
    app.write({ 'src/new.js': RACY });
    expect(runBin(app, 'singletons', 'check', '--eslint-config').status).toBe(1);
    expect(runBin(app, 'eslint', 'src')).toMatchObject({ status: 1, stdout: expect.not.stringContaining('old.js') });
  });
});
