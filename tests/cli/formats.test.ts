import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { BIN, packageWith, RACY } from '../support/command.js';
import { sarifErrors } from '../support/sarif.js';

describe('formats', () => {
  it('shows the place, the message, a frame and the codemod', () => {
    const app = packageWith({ 'db.js': RACY });
    const [{ line, column, message }] = app.check()['db.js'];
    const { stdout } = app.singletons('check');
    expect(stdout).toContain(`db.js:${line}:${column}  singletons/no-racy-lazy-init\n  ${message}\n`);
    expect(stdout).toContain(`  4 |   if (!db) db = await connect();\n    | ${' '.repeat(column - 1)}^`);
    expect(stdout).toContain('singletons fix --only to-lazy');
  });

  it('advertises a repair only where fix makes it', () => {
    const refused = RACY.replace('getDb()', 'getDb(url)').replace(
      'await connect()',
      'await connect(arguments[0], url++)',
    );
    const app = packageWith({ 'db.js': RACY, 'refused.js': refused });
    const [first, second, summary] = app.singletons('check').stdout.split(/^(?=refused\.js|2 findings)/m);
    expect(first).toContain('Repair: singletons fix --only to-lazy --preset recommended\n');
    expect(second).not.toContain('Repair');
    expect(summary).toContain('1 can be repaired');
    expect(app.singletons('fix').stdout).toContain('Repaired 1 finding in 1 file; refused 1.');
  });

  it("writes no escape sequence to a pipe, not even the code's own", () => {
    const app = packageWith({ 'db.js': RACY.replace('connect();', 'connect(); // \x1b[2J') });
    expect(app.run(process.execPath, [BIN, 'check'], { env: { CI: '1' } }).output).not.toContain('\x1b');
  });

  it("writes JSON that ESLint's formatters read", async () => {
    const { stdout } = packageWith({ 'db.js': RACY, 'broken.js': 'let = = 1' }).singletons('check', '--format', 'json');
    const formatter = await new ESLint().loadFormatter('stylish');
    expect(await formatter.format(JSON.parse(stdout))).toContain('2 problems (2 errors, 0 warnings)');
  });

  it('writes valid SARIF, with paths from the root of the repository', () => {
    const app = packageWith({ 'web/a b#.js': RACY, 'web/broken.js': 'let = = 1' }).commitAll();
    const log = JSON.parse(app.run(process.execPath, [BIN, 'check', '--format', 'sarif'], { cwd: 'web' }).stdout);
    expect(sarifErrors(log)).toEqual([]);
    expect(sarifErrors({ ...log, runs: [{}] })).not.toEqual([]);

    const [{ tool, results, invocations }] = log.runs;
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('singletons/no-racy-lazy-init');
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('web/a%20b%23.js');
    for (const { fullDescription } of tool.driver.rules) expect(fullDescription.text).toMatch(/\w\.$/);
    expect(invocations).toMatchObject([
      { executionSuccessful: true, toolExecutionNotifications: [{ level: 'error' }] },
    ]);
  });
});

it('leaves the repairs of a long report untried, and advertises none', () => {
  const files = Array.from({ length: 11 }, (_, index) => [`db${index}.js`, RACY]);
  const { stdout } = packageWith(Object.fromEntries(files)).singletons('check');
  expect(stdout).not.toContain('Repair:');
  expect(stdout).toContain('See which can be repaired with: singletons fix --dry-run');
});
