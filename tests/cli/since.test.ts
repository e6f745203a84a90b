import { renameSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CLEAN, packageWith, RACY } from '../support/command.js';

const faulty = (found) =>
  Object.entries(found).flatMap(([name, messages]) => messages.map(({ line }) => `${name}:${line}`));
const racy = (name) => RACY.replace(/\bdb\b/g, name).replace('getDb', `get_${name}`);
const getterOnly = (name) => racy(name).replace(/.*\n/, '');

describe('check --since', () => {
  it('passes old findings that were moved, reformatted, edited or renamed, and fails on new ones', () => {
    const names = ['moved', 'edited', 'staged', 'unstaged', 'split', 'copied', 'grown'];
    const app = packageWith(Object.fromEntries(names.map((name) => [`${name}.js`, racy(name)]))).commitAll();
    app.git('mv', 'staged.js', 'renamed.js');
    renameSync(app.path('unstaged.js'), app.path('untracked.js'));
    app.write({
      'moved.js': `// One\n// Two\n${racy('moved').replaceAll(';\n', '\r\n')}`,
      'edited.js': racy('edited').replace('await connect()', 'await connect(1)'),
      'split.js': CLEAN,
      'part.js': `${racy('split')}${CLEAN}`,
    });
    expect(app.singletons('check', '--since', 'HEAD')).toMatchObject({
      status: 0,
      stdout: 'No new findings (8 files checked, 7 older findings not shown).\n',
    });
    app.write({ 'copy.js': racy('copied'), 'grown.js': racy('grown') + getterOnly('added') });
    expect(faulty(app.check(['--since', 'HEAD']))).toEqual(['copy.js:4', 'grown.js:9']);
    expect(app.singletons('check', '--since', 'HEAD').status).toBe(1);
  });

  it('judges the index under --staged, also before the first commit', () => {
    const app = packageWith({ 'old.js': racy('old') });
    app.git('init', '-q');
    app.git('add', '-A');
    expect(faulty(app.check(['--staged', '--since', 'HEAD']))).toEqual(['old.js:4']);
    app
      .commitAll()
      .write({ 'old.js': `\n${racy('old')}`, 'new.js': racy('fresh') })
      .git('add', '-A');
    app.write({ 'new.js': CLEAN, 'loose.js': racy('loose') });
    expect(faulty(app.check(['--staged', '--since', 'HEAD']))).toEqual(['new.js:4']);
  });

  it('does not blame a branch for what the ref has mended since they parted', () => {
    const app = packageWith({ 'db.js': RACY }).commitAll();
    app.git('checkout', '-qb', 'ahead');
    app.write({ 'db.js': CLEAN }).commitAll().git('checkout', '-q', '-');
    expect(app.singletons('check', '--since', 'ahead').status).toBe(0);
  });

  it('names a file that could not be processed then either, and fails only on a new one', () => {
    const app = packageWith({ 'old.js': 'let = = 1' }).commitAll();
    expect(app.singletons('check', '--since', 'HEAD')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('old.js'),
    });
    expect(app.write({ 'new.js': 'let = = 1' }).singletons('check', '--since', 'HEAD').status).toBe(2);
  });

  it('explains an unknown ref and a shallow clone', () => {
    const app = packageWith({ 'a.js': CLEAN }).commitAll().write({ 'b.js': CLEAN }).commitAll();
    expect(app.singletons('check', '--since', 'mian')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no commit "mian"'),
    });
    const clone = packageWith({});
    clone.git('clone', '-q', '--depth=1', `file://${app.root}`, 'shallow');
    expect(clone.singletonsIn('shallow', 'check', '--since', 'HEAD~1')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('shallow clone'),
    });
  });
});
