import { describe, expect, it } from 'vitest';
import { CLEAN, packageWith, RACY, RACY_COMMONJS, RACY_TYPED } from '../support/command.js';
import { compile } from '../support/compile.js';

const HAND_WRITTEN =
  'let clock;\nexport function getClock() {\n  if (!clock) clock = new Date();\n  return clock;\n}\n';

function fixed(files, ...args) {
  const app = packageWith(files);
  expect(app.singletons('fix', '--preset', 'strict', ...args)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Repaired/),
  });
  return app;
}
const helpersIn = (app) => app.list().filter((name) => name.includes('singleton-helpers'));
const specifierIn = (app, name) => /'([^']*singleton-helpers[^']*)'/.exec(app.read(name))?.[1];
const tsconfig = (options, rest = {}) => ({
  compilerOptions: { strict: true, target: 'es2022', types: [], ...options },
  ...rest,
});

function expectOneConnection(app, name) {
  const script = `import('./${name}').then(({ getDb }) => Promise.all([getDb(), getDb()])).then(([a, b]) => console.log(a.open && a === b))`;
  expect(app.must(process.execPath, ['-e', script])).toBe('true\n');
}

describe('the helper module', () => {
  it('is not written for a fault that a plain promise repairs', () => {
    const app = packageWith({ 'db.js': RACY.replace(/return db;/, 'return db.open;') });
    expect(app.singletons('fix').stdout).toMatch(/^Repaired/);
    expect(helpersIn(app)).toEqual([]);
  });

  it.each([
    ['src', { 'src/a.js': RACY, 'src/deep/b.js': RACY, 'test/c.js': RACY }, ['src']],
    ['a flat package', { 'a.js': RACY, 'models/b.js': RACY, 'routes/c.js': RACY }, ['.']],
    ['route folders', { 'pages/api/a.js': RACY, 'app/b/route.js': RACY, 'lib/c.js': CLEAN }, ['lib']],
    ['output in lib', { '.gitignore': 'lib', 'lib/a.js': CLEAN, 'a.js': RACY }, ['.']],
    [
      'projects without manifests',
      { 'apps/a/src/x.js': RACY, 'apps/b/src/y/z.js': RACY },
      ['apps/a/src', 'apps/b/src'],
    ],
    ['routes in src', { 'src/routes/a/+server.js': RACY }, ['src']],
    ['what is published', { 'package.json': { type: 'module', files: ['core'] }, 'core/a/b.js': RACY }, ['core']],
    [
      'what a task builds',
      { 'gulpfile.js': "src(['src/backend/**/*.js']);", 'src/backend/a/b.js': RACY },
      ['src/backend'],
    ],
    ['what is compiled', { 'tsconfig.json': tsconfig({ rootDir: 'app' }), 'app/a/b.js': RACY }, ['app']],
    [
      'a monorepo',
      { 'p/a/package.json': {}, 'p/a/src/x.js': RACY, 'p/a/src/y.js': RACY, 'p/b/package.json': {}, 'p/b/x.js': RACY },
      ['p/a/src', 'p/b'],
    ],
  ])('is placed to suit %s', (_, files, folders) => {
    expect(helpersIn(fixed(files))).toEqual(
      folders.map((folder) => `${folder}/singleton-helpers.js`.replace('./', '')),
    );
  });

  it.each([
    ['published', { 'package.json': { type: 'module', files: ['db.js'] } }],
    ['in the installer', { 'package.json': { type: 'module', build: { files: ['build/**/*', 'db.js'] } } }],
    ['listed for the installer', { 'electron-builder.yml': 'files:\n  - build/**/*\n  - db.js\nasar: true\n' }],
    ['in the image', { Dockerfile: 'FROM node\nCOPY package.json db.js ./\n' }],
  ])('is left out where it would not be %s', (_, files) => {
    const app = fixed({ 'package.json': { type: 'module' }, ...files, 'db.js': RACY });
    expect(helpersIn(app)).toEqual([]);
    expectOneConnection(app, 'db.js');
  });

  it.each([
    ['nodenext', { module: 'nodenext' }, '', './singleton-helpers.js'],
    ['a bundler', { module: 'esnext', moduleResolution: 'bundler', noEmit: true }, '', './singleton-helpers'],
    ['Deno', { moduleResolution: 'bundler' }, "import 'jsr:@std/log';\n", './singleton-helpers.ts'],
    ['stripped types', { module: 'nodenext', allowImportingTsExtensions: true }, '', './singleton-helpers.ts'],
    ["the file's own imports", { moduleResolution: 'bundler' }, "import './a.js';\n", './singleton-helpers.js'],
  ])('is imported to suit %s', (_, options, imports, specifier) => {
    const app = fixed({
      'base.json': tsconfig(options),
      'tsconfig.json': '// note\n{ "extends": "./base.json", }',
      'db.ts': imports + RACY_TYPED,
    });
    expect(specifierIn(app, 'db.ts')).toBe(specifier);
  });

  it.each(['module', 'commonjs'])('serves every language and format side by side in a %s package', (type) => {
    const scripts = {
      'src/a.js': type === 'module' ? RACY : RACY_COMMONJS,
      'src/b.mjs': RACY,
      'src/c.cjs': RACY_COMMONJS,
    };
    const app = fixed({
      ...scripts,
      'package.json': { type },
      'tsconfig.json': tsconfig({ module: 'nodenext', rootDir: 'src' }),
      'src/d.ts': RACY_TYPED,
      'src/e.mts': RACY_TYPED,
      'src/f.cts': RACY_TYPED,
    });
    for (const name of Object.keys(scripts)) expectOneConnection(app, name);
    expect(compile(app.root)).toBe('');
    for (const name of [...Object.keys(scripts), 'src/d.js', 'src/e.mjs', 'src/f.cjs']) expectOneConnection(app, name);
  });

  it('passes checkJs', () => {
    const annotate = (text) => text.replace('let db', '/** @type {{ open: boolean } | undefined} */\nlet db');
    const config = tsconfig({ module: 'nodenext', checkJs: true, noEmit: true });
    const app = fixed({ 'tsconfig.json': config, 'a.js': annotate(RACY), 'b.cjs': annotate(RACY_COMMONJS) });
    expect(compile(app.root)).toBe('');
  });

  it("is extended by later runs, which keep the user's edits", () => {
    const app = fixed({ 'db.js': RACY });
    const edited = `${app.read('singleton-helpers.js').replace(/function \w+\(/, '$&/* mine */')}export const mine = 1;`;
    app.write({ 'singleton-helpers.js': edited, 'clock.js': HAND_WRITTEN, 'other.js': RACY });
    expect(app.singletons('fix', '--only', 'to-lazy').status).toBe(0);
    expect(app.read('singleton-helpers.js').slice(0, edited.length + 1)).toBe(`${edited}\n`);
    expect(helpersIn(app)).toEqual(['singleton-helpers.js']);
    expect(specifierIn(app, 'clock.js')).toBe('./singleton-helpers.js');
    app.must(process.execPath, ['clock.js']);
    expectOneConnection(app, 'other.js');
  });

  it('holds and exports only what is in use', () => {
    const text = fixed({ 'db.js': RACY }).read('singleton-helpers.js');
    expect(text.match(/^(?:export )?(?:function|class) \w+/gm)).toEqual([
      'function asyncSingletonHolder',
      'export function asyncLazy',
    ]);
    expect(text).not.toContain('@ts-nocheck');
  });

  it('is imported through the alias that a file uses', () => {
    const config = tsconfig({
      module: 'esnext',
      moduleResolution: 'bundler',
      noEmit: true,
      paths: { '@/*': ['./src/*'] },
    });
    const app = fixed({
      'tsconfig.json': config,
      'src/answer.ts': CLEAN,
      'src/data/db.ts': `import {answer} from '@/answer';\n${RACY_TYPED}`,
    });
    expect(app.read('src/data/db.ts')).toContain("import {asyncLazy} from '@/singleton-helpers';");
    expect(compile(app.root)).toBe('');
  });

  it('gets a second copy of a helper that lacks what a rewrite needs', () => {
    const first = `// eslint-plugin-singletons helpers, format 1, module.
// @ts-nocheck
export function asyncSingletonHolder(create) { let attempt; return { get: () => (attempt ??= create()) }; }
export function asyncLazy(create) { return asyncSingletonHolder(create); }
`;
    const mayBeEmpty = RACY.replace('({ open: true })', 'answers.shift()').replace(
      'let db',
      'const answers = [null, { open: true }];\nlet db',
    );
    const app = fixed({ 'singleton-helpers.js': first, 'db.js': RACY, 'key.js': mayBeEmpty });
    expect(app.read('singleton-helpers.js').slice(0, first.length)).toBe(first);
    expect([app.read('db.js'), app.read('key.js')].map((text) => /import \{ (\w+)/.exec(text)[1])).toEqual([
      'asyncLazy',
      'asyncLazy2',
    ]);
    expectOneConnection(app, 'db.js');
    const script = "import('./key.js').then(async ({ getDb }) => console.log(await getDb(), await getDb()))";
    expect(app.must(process.execPath, ['-e', script])).toBe('null { open: true }\n');
  });

  it.each([
    ['an unrelated file', CLEAN],
    ['a later format', `// eslint-plugin-singletons helpers, format 2, module.\n${CLEAN}`],
  ])('never overwrites %s', (_, text) => {
    const app = fixed({ 'db.js': RACY, 'singleton-helpers.js': text });
    expect(app.read('singleton-helpers.js')).toBe(text);
    expectOneConnection(app, 'db.js');
  });

  it('gives way to --runtime', () => {
    const files = { 'src/deep/db.js': RACY, 'src/own.ts': CLEAN };
    const inline = fixed(files, '--runtime', 'inline');
    expect(helpersIn(inline)).toEqual([]);
    expectOneConnection(inline, 'src/deep/db.js');
    expect(fixed(files, '--runtime', '@shop/once').read('src/deep/db.js')).toContain("from '@shop/once'");
    expect(fixed(files, '--runtime', './src/own.js').read('src/deep/db.js')).toContain("from '../own.js'");
  });
});
