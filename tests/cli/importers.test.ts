import { describe, expect, it } from 'vitest';
import { BIN, Folder, packageWith, RACY } from '../support/command.js';

const I18N = `export let locale = 'en';\nexport function setLocale(next) {\n  locale = next;\n}\n`;
const reader = (source) => `import { locale } from '${source}';\nexport const say = () => 'locale is ' + locale;\n`;
const page = (source) => `<script type=module>\n${reader(source)}</script>\n`;

const fix = (app, cwd = '.', ...paths) =>
  app.run(process.execPath, [BIN, 'fix', '--only', 'to-state-holder,to-lazy', ...paths], { cwd });

function repositoryWith(files) {
  const app = packageWith(files).commitAll();
  app.git('add', '-Af');
  return app;
}

describe('an export', () => {
  it.each([
    ['dist below src', { 'src/commands/dist/a.js': reader('../../i18n.js') }, 'src/commands/dist/a.js'],
    ['tracked but ignored', { '.gitignore': 'config', 'config/a.js': reader('../src/i18n.js') }, 'config/a.js'],
  ])('is followed into a file that is %s', (_, files, importer) => {
    const app = repositoryWith({ 'src/i18n.js': I18N, ...files });
    fix(app);
    expect(app.read(importer)).toContain('locale.current');
  });

  it.each([
    ['views/index.ejs', { 'views/index.ejs': page('../src/i18n.js') }],
    ['src/index.html', { 'src/index.html': page('/i18n.js') }],
    ['src/a.js', { 'src/a.js': reader('constants'), 'src/constants.js': `export * from './i18n.js';` }],
    [
      'src/a.js',
      {
        'src/a.js': reader('@/i18n'),
        'i18n.js': `export const locale = 'main';`,
        'src/i18n.js': 'export {};',
        'src/renderer/i18n.js': I18N,
      },
    ],
    ['package.json', { 'package.json': { private: true, browser: { './src/i18n.js': './src/other.js' } } }],
  ])('is left alone where %s cannot be accounted for', (name, files) => {
    const app = repositoryWith({ 'src/i18n.js': I18N, ...files });
    const before = app.contents();
    expect(fix(app).stdout).toContain(`not rewritten: ${name}`);
    expect(app.contents()).toEqual(before);
  });

  it('is left alone where an importer is outside a sparse checkout', () => {
    const app = repositoryWith({ 'lib/i18n.js': I18N, 'web/a.js': reader('../lib/i18n.js') });
    app.git('sparse-checkout', 'set', 'lib');
    expect(fix(app).stdout).toContain('not rewritten: web/a.js');
    expect(app.read('lib/i18n.js')).toBe(I18N);
  });
});

describe('a submodule', () => {
  function withSubmodule(inner, outer) {
    const app = packageWith(outer);
    new Folder(app.write({ 'lib/README': '' }).path('lib')).write(inner).commitAll();
    app.git('init', '-q');
    app.git('submodule', 'add', './lib');
    return app.commitAll();
  }

  it('is not edited from outside, even by name', () => {
    const app = withSubmodule({ 'i18n.js': I18N, 'db.js': RACY }, { 'a.js': reader('./lib/i18n.js') });
    const before = app.contents();
    fix(app);
    expect(fix(app, '.', 'lib/db.js').stdout).toContain('lib is a submodule');
    expect(app.contents()).toEqual(before);
  });

  it('keeps its exports, and its helpers to itself, in a run from inside', () => {
    const counter = 'let count = 0;\nexport const next = () => ++count;\n';
    const app = withSubmodule({ 'i18n.js': I18N, 'ids.js': counter }, { 'a.js': reader('./lib/i18n.js') });
    fix(app, 'lib');
    expect(app.read('lib/i18n.js')).toBe(I18N);
    expect(app.read('lib/ids.js')).toContain(`from './singleton-helpers.js'`);
  });

  it('gets no helper module, and holds up an export that it imports', () => {
    const counter = 'let count = 0;\nexport const next = () => ++count;\n';
    const app = withSubmodule({ 'a.js': reader('../i18n.js') }, { 'i18n.js': I18N, 'ids.js': counter });
    fix(app);
    expect([app.read('i18n.js'), app.git('-C', 'lib', 'status', '--short')]).toEqual([I18N, '']);
    expect(app.read('ids.js')).toContain('stateHolder(0)');
  });
});

it('leaves a nested worktree alone', () => {
  const app = repositoryWith({ 'a.js': RACY });
  app.git('worktree', 'add', '-q', '.worktrees/f', '-b', 'f');
  fix(app, '.', '.', '.worktrees/f/a.js');
  expect([app.read('a.js') === RACY, app.git('-C', '.worktrees/f', 'status', '--short')]).toEqual([false, '']);
});
