import { mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { packageWith, RACY, ROOT } from '../support/command.js';

const RACE = 'no-racy-lazy-init';
const LAZY = 'let clock;\nexport function getClock() {\n  if (!clock) clock = new Date();\n  return clock;\n}\n';
const LOCALE = "export let locale = 'en';\nexport function setLocale(next) {\n  locale = next;\n}\n";
const TWO_RACES = RACY + RACY.replace(/.*\n/, '').replace(/db/gi, 'Pool');

function withEslint(entries, files) {
  const app = packageWith({
    'eslint.config.js': `import singletons from 'eslint-plugin-singletons';\nexport default [${entries}];\n`,
    ...files,
  });
  mkdirSync(app.path('node_modules'));
  symlinkSync(path.join(ROOT, 'node_modules/eslint'), app.path('node_modules/eslint'));
  symlinkSync(ROOT, app.path('node_modules/eslint-plugin-singletons'));
  return app;
}

const essentials = (results) =>
  results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, severity, line }) => `${path.basename(filePath)}:${line} ${ruleId} ${severity}`),
  );

describe('--eslint-config', () => {
  it('reports what ESLint reports', () => {
    const app = withEslint(
      `{ ignores: ['generated/**'] },
      { ...singletons.configs.recommended, ignores: ['renamed.js'] },
      { files: ['off.js'], rules: { 'singletons/${RACE}': 'off' } },
      { files: ['warned.js'], rules: { 'singletons/${RACE}': 'warn' } },
      { files: ['on.js'], rules: { 'singletons/prefer-lazy': 2 } },
      { files: ['option.js'], rules: { 'singletons/no-mutable-global-state': ['error', { includePrivate: true }] } },
      { files: ['locked.js'], settings: { singletons: { lockMethods: ['alone'] } } },
      { files: ['deaf.js'], linterOptions: { noInlineConfig: true } },
      { files: ['renamed.js'], plugins: { one: singletons }, rules: { 'one/${RACE}': 'error' } }`,
      {
        ...Object.fromEntries(
          ['generated/a', 'build/built', 'off', 'warned', 'known', 'renamed'].map((name) => [`${name}.js`, RACY]),
        ),
        'on.js': LAZY,
        'option.js': 'let count = 0;\nexport const next = () => ++count;\n',
        'locked.js': RACY.replace(
          'if (!db) db = await connect();',
          'await alone(async () => { if (!db) db = await connect(); });',
        ),
        'deaf.js': `/* eslint-disable */\n${RACY}`,
        'grown.js': TWO_RACES,
        'eslint-suppressions.json': Object.fromEntries(
          ['known.js', 'grown.js'].map((name) => [name, { [`singletons/${RACE}`]: { count: 1 } }]),
        ),
      },
    );
    const ours = essentials(JSON.parse(app.singletons('check', '--eslint-config', '--format', 'json').stdout));
    const theirs = essentials(
      JSON.parse(app.run(process.execPath, ['node_modules/eslint/bin/eslint.js', '-f', 'json']).stdout),
    );
    expect(ours).toEqual(theirs.filter((line) => !line.includes(' null ')));
    expect(ours.map((line) => line.replace(/\.js.*/, ''))).toEqual([
      'built',
      'deaf',
      'grown',
      'grown',
      'on',
      'option',
      'renamed',
      'warned',
    ]);
    expect(app.singletons('check', '--eslint-config', 'warned.js', 'generated/a.js')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\(warning\)[^]*fix --only to-lazy --eslint-config/),
      stderr: 'generated/a.js  skipped: it is ignored\n',
    });
  });

  it('keeps fix from ignored files, rules that are off and suppressed findings', () => {
    const kept = { 'generated/a.js': RACY, 'off.js': RACY, 'known.js': RACY };
    const app = withEslint(
      `{ ignores: ['generated/**'] }, singletons.configs.recommended,
      { settings: { singletons: { runtime: 'helpers' } } },
      { files: ['off.js'], rules: { 'singletons/${RACE}': 'off' } }`,
      { ...kept, 'db.js': RACY, 'eslint-suppressions.json': { 'known.js': { [`singletons/${RACE}`]: { count: 1 } } } },
    );
    expect(app.singletons('fix', '--eslint-config')).toMatchObject({ status: 0, stderr: '' });
    for (const name of Object.keys(kept)) expect(app.read(name)).toBe(RACY);
    expect(app.read('db.js')).toContain("from 'helpers'");
  });

  it('is mentioned by fix, which runs nothing of the project without it', () => {
    const app = withEslint('(() => { throw new Error("it ran"); })()', { 'db.js': RACY });
    expect(app.singletons('fix', '--dry-run')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('--eslint-config'),
    });
    expect(app.singletons('check', '--eslint-config')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^singletons: .*it ran/),
    });
  });

  it('does not pass in silence where the config lacks the plugin', () => {
    expect(withEslint('{}', { 'db.js': RACY }).singletons('check', '--eslint-config')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('turns on no rule'),
    });
  });
});

describe('--ignore and --off', () => {
  it('leave out files and rules', () => {
    const app = packageWith({ 'a.js': RACY, 'b.gen.js': RACY, 'old/c.js': RACY, 'app/[id]/d.js': RACY });
    expect(Object.keys(app.check(['--ignore', '**/*.gen.js', '--ignore', 'old/', '--ignore', 'app/[id]']))).toEqual([
      'a.js',
    ]);
    expect(app.singletons('check', '--off', `singletons/${RACE}`).status).toBe(0);
    expect(app.singletons('fix', '--off', `prefer-lazy,${RACE}`).stdout).toBe('Nothing to repair.\n');
  });

  it('refuse a rewrite that would change an ignored file', () => {
    const app = packageWith({
      'locale.js': LOCALE,
      'old/page.js': "import { locale } from '../locale.js';\nexport const title = () => locale;\n",
    });
    const before = app.contents();
    expect(app.singletons('fix', '--only', 'to-state-holder', '--ignore', 'old')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('old/page.js has to change too, and is ignored'),
    });
    expect(app.contents()).toEqual(before);
  });
});
