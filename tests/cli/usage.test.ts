import { describe, expect, it } from 'vitest';
import { CODEMODS } from '../../src/rewrites/index.js';
import { packageWith, RACY } from '../support/command.js';

describe('usage', () => {
  it('has a help with examples and every codemod', () => {
    const { status, stdout } = packageWith({}).singletons('fix', '--help');
    expect(status).toBe(0);
    for (const word of ['Examples', ...CODEMODS]) expect(stdout).toContain(word);
  });

  it('shows its version', () => {
    expect(packageWith({}).singletons('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  it.each([
    [[], 'Usage'],
    [['chek'], 'Did you mean check?'],
    [['check', '--stage'], 'Did you mean --staged?'],
    [['check', '--dry-run'], '--staged, --format, --preset, --settings'],
    [['check', '--format', 'xml'], 'stylish, json, sarif'],
    [['check', '--format'], '--format takes a value'],
    [['check', '--staged=no'], '--staged takes no value'],
    [['check', '--preset', 'strikt'], 'Did you mean strict?'],
    [['check', '--staged'], 'needs a git repository'],
    [['check', '--since', 'main'], 'needs a git repository'],
    [['check', '--off', 'no-racy-lazy'], 'Did you mean no-racy-lazy-init?'],
    [['check', '--eslint-config'], 'ESLint, which is not installed'],
    [['fix', '--eslint-config', '--preset', 'strict'], '--preset cannot go with --eslint-config'],
    [['check', 'nowhere/**'], 'No source file matches'],
    [['check', 'nowhere.ts'], 'no such file'],
    [['check', '--settings', 'package.json'], 'settings.singletons.name is unknown'],
    [['fix', '--only', 'to-lazy,to-weakref'], CODEMODS.join(', ')],
  ])('exits with 2 on %j', (args, hint) => {
    const app = packageWith({ 'db.js': RACY });
    const { status, stderr } = app.singletons(...args);
    expect([status, app.read('db.js')]).toEqual([2, RACY]);
    expect(stderr).toContain(hint);
  });
});
