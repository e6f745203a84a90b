import { chmodSync, symlinkSync } from 'node:fs';
import { describe, expect, inject, it } from 'vitest';
import { packageWith, RACY } from '../support/command.js';
import { consumerOf, ESLINT_CONFIG, runBin } from './consumer.js';

const lintStaged = (command) => (app) => {
  app.write({ '.husky/pre-commit': 'npx lint-staged\n', '.lintstagedrc.json': { '*.{js,ts}': command } });
  runBin(app, 'husky');
};

const RECIPES = {
  'a plain git hook'(app) {
    app.write({ '.git/hooks/pre-commit': '#!/bin/sh\nexec npx --no -- singletons check --staged\n' });
    chmodSync(app.path('.git/hooks/pre-commit'), 0o755);
  },
  'husky and lint-staged with eslint': lintStaged('eslint'),
  'husky and lint-staged with singletons check': lintStaged('singletons check'),
  lefthook(app) {
    app.write({
      'lefthook.yml':
        'pre-commit:\n  jobs:\n    - name: singletons\n      run: npx --no -- singletons check --staged\n',
    });
    runBin(app, 'lefthook', 'install');
  },
  'the pre-commit framework'(app) {
    const repo = inject('repository');
    const rev = app.git('-C', repo, 'rev-parse', 'HEAD').trim();
    const hooks = [{ id: 'singletons', language_version: 'system' }];
    app.write({ '.pre-commit-config.yaml': { repos: [{ repo, rev, hooks }] } });
    app.must('pre-commit', ['install'], { env: environmentOf(app) });
  },
};

const environmentOf = (app) => ({ PRE_COMMIT_HOME: app.path('.git/pre-commit'), HUSKY: '1', LEFTHOOK: '1' });

describe('hooks', () => {
  const consumer = consumerOf(inject('tarball'), 'eslint@10', 'husky@9', 'lint-staged@16', 'lefthook@2');

  function repository() {
    const app = packageWith({ '.gitignore': 'node_modules\n', 'eslint.config.js': ESLINT_CONFIG }).commitAll();
    symlinkSync(consumer.app.path('node_modules'), app.path('node_modules'));
    return app;
  }

  it.each(Object.entries(RECIPES))('%s blocks a fault and passes its repair', (_, install) => {
    const app = repository();
    install(app);
    const commit = () => {
      app.git('add', '-A');
      return app.run('git', ['commit', '-m', 'Add the database'], { env: environmentOf(app) });
    };

    app.write({ 'src/my db.js': RACY });
    expect(commit()).toMatchObject({ status: 1, output: expect.stringContaining('no-racy-lazy-init') });
    expect(runBin(app, 'singletons', 'fix').status).toBe(0);
    expect(commit()).toMatchObject({ status: 0 });
    expect(app.git('show', 'HEAD:src/my db.js')).toContain('singleton-helpers');
  });

  it("lets ESLint's bulk suppressions pass old faults and stop new ones", () => {
    const app = repository().write({ 'src/old.js': RACY });
    expect(runBin(app, 'eslint', '--suppress-all', 'src').status).toBe(0);
    expect(runBin(app, 'eslint', 'src').status).toBe(0);
    app.write({ 'src/new.js': RACY });
    expect(runBin(app, 'eslint', 'src')).toMatchObject({ status: 1, stdout: expect.not.stringContaining('old.js') });
  });
});
