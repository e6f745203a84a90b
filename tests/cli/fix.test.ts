import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeAll } from '../../src/cli/fix/write.js';
import { CLEAN, packageWith, RACY } from '../support/command.js';

const SHARED_STATE = {
  'src/locale.js': "export let locale = 'en';\nexport function setLocale(next) {\n  locale = next;\n}\n",
  'test/page.js': "import { locale } from '../src/locale.js';\nexport const title = () => locale;\n",
};

describe('fix', () => {
  it('repairs, counts, and changes nothing on a second run', () => {
    const app = packageWith({ 'src/db.js': RACY });
    expect(app.singletons('fix')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Repaired 1 finding in 1 file.'),
    });
    const once = app.contents();
    expect(app.singletons('check').status).toBe(0);
    expect(app.singletons('fix').stdout).toBe('Nothing to repair.\n');
    expect(app.contents()).toEqual(once);
  });

  it('prints under --dry-run the diff of what it would write', () => {
    const files = { 'src/db.js': RACY, 'src/a b.js': `\uFEFF${RACY.replaceAll('\n', '\r\n').trimEnd()}` };
    const [previewed, fixed] = [packageWith(files), packageWith(files)];
    const before = previewed.contents();
    const { stdout } = previewed.singletons('fix', '--dry-run');
    expect(previewed.contents()).toEqual(before);
    previewed.must('git', ['apply'], { input: stdout });
    fixed.singletons('fix');
    expect(previewed.contents()).toEqual(fixed.contents());
    expect(fixed.contents()).not.toEqual(before);
  });

  it('runs only the codemods that are named, and leaves silenced findings', () => {
    const app = packageWith({
      ...SHARED_STATE,
      'src/db.js': `/* eslint-disable singletons/no-racy-lazy-init */\n${RACY}`,
    });
    const before = app.contents();
    expect(app.singletons('fix', '--only', 'to-lazy').status).toBe(0);
    expect(app.contents()).toEqual(before);
  });

  it('rewrites importers that it was not given', () => {
    const app = packageWith(SHARED_STATE);
    app.singletons('fix', 'src/locale.js');
    expect(app.read('test/page.js')).toContain('locale.current');
  });

  it('lists a refusal with its place in the file on disk, and its reason', () => {
    const app = packageWith({
      'src/locale.js': RACY + SHARED_STATE['src/locale.js'],
      'src/dump.js': "import * as all from './locale.js';\nconsole.log(all);\n",
    });
    const placeOf = () => {
      const messages = app.check(['--preset', 'strict'])['src/locale.js'];
      const { line, column } = messages.find(({ message }) => message.startsWith('`locale`'));
      return new RegExp(`src/locale\\.js:${line}:${column}  \`locale\` not rewritten: .*dump\\.js`);
    };
    expect(app.singletons('fix', '--preset', 'strict', '--dry-run').stdout).toMatch(placeOf());
    expect(app.singletons('fix', '--preset', 'strict')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(placeOf()),
    });
  });

  it('keeps mode and links', () => {
    const app = packageWith({ 'src/db.js': RACY });
    chmodSync(app.path('src/db.js'), 0o750);
    symlinkSync('src/db.js', app.path('link.js'));
    app.singletons('fix', 'link.js');
    expect(app.read('src/db.js')).toContain('asyncLazy(');
    expect(lstatSync(app.path('link.js')).isSymbolicLink()).toBe(true);
    expect(statSync(app.path('src/db.js')).mode & 0o777).toBe(0o750);
  });

  it('refuses files that git could not restore, until --allow-dirty', () => {
    const app = packageWith({ 'committed.js': RACY, 'unstaged.js': CLEAN }).commitAll();
    app.write({ 'staged.js': RACY }).git('add', '-A');
    app.write({ 'unstaged.js': RACY, 'untracked.js': RACY });
    const faulty = () => Object.entries(app.check()).flatMap(([name, { length }]) => (length > 0 ? name : []));
    expect(app.singletons('fix')).toMatchObject({ status: 2, stdout: expect.stringContaining('--allow-dirty') });
    expect(faulty()).toEqual(['unstaged.js', 'untracked.js']);
    expect(app.singletons('fix', '--allow-dirty').status).toBe(0);
    expect(faulty()).toEqual([]);
  });

  it.each([
    ['dirty', (app) => app.commitAll().write({ 'test/page.js': `${SHARED_STATE['test/page.js']}// edited\n` })],
    ['read-only', (app) => chmodSync(app.path('test/page.js'), 0o444)],
  ])('writes no part of a rewrite when one of its files is %s', (_, lock) => {
    const app = packageWith(SHARED_STATE);
    lock(app);
    const before = app.contents();
    expect(app.singletons('fix')).toMatchObject({ status: 2, stdout: expect.stringContaining('test/page.js') });
    expect(app.contents()).toEqual(before);
  });
});

describe('writing', () => {
  it.each([
    ['a folder is gone', 'gone/b.js', undefined],
    ['a file was edited meanwhile', 'b.js', Buffer.from('earlier')],
    ['a new file has appeared', 'b.js', undefined],
    ['a file cannot be put in its place', 'new.js/', undefined],
  ])('leaves everything as it was when %s', (_, name, before) => {
    const app = packageWith({ 'a.js': 'a', 'b.js': 'b' });
    const [contents, after] = [app.contents(), Buffer.from('new')];
    const writes = [
      { path: app.path('a.js'), before: Buffer.from('a'), after },
      { path: app.path('c.js'), before: undefined, after },
      { path: app.path(name), before, after },
    ];
    expect(() => writeAll(writes)).toThrow('Nothing was written');
    expect(app.contents()).toEqual(contents);
  });
});

it('says why a promise that never settles is not repaired', () => {
  const app = packageWith({
    'src/rows.js': `let rows;
      export function getRows() {
        if (!rows) rows = new Promise((resolve) => { fetch('/rows').then((answer) => resolve(answer)); });
        return rows;
      }`,
  });
  expect(app.singletons('fix', '--dry-run').stdout).toContain('its promise has no way to hear of a failure');
});
