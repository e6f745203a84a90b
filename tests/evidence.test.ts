import { mkdirSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checked, eslintIn, reportsIn } from './support/applications.js';
import { packageWith } from './support/command.js';

const BROWSER = `import puppeteer from 'puppeteer';
let browser;
export async function getBrowser() {
  if (!browser) browser = await puppeteer.launch();
  return browser;
}
`;
const user = (code) => `import { getBrowser } from './browser.js';\n${code}\n`;
const ON_TIMER = user('setInterval(() => getBrowser(), 1000);');
const AT_START = user('await getBrowser();');

const appWith = (files) => packageWith({ 'src/browser.js': BROWSER, ...files });
const isReported = (files, preset) =>
  checked(appWith(files), preset).some(({ ruleId }) => ruleId === 'singletons/no-racy-lazy-init');

describe('a standing', () => {
  it('is manifest with a witness, whose start the message names', () => {
    const [{ message }] = checked(appWith({ 'src/monitor.js': ON_TIMER }));
    expect(message).toContain('The timer does not wait for its last run (src/monitor.js:2).');
  });

  it('is latent, for strict alone, where the users cannot overlap', () => {
    expect(['recommended', 'strict'].map((preset) => isReported({ 'src/main.js': AT_START }, preset))).toEqual([
      false,
      true,
    ]);
  });

  it('is open where nothing imports it, or only a test does', () => {
    expect([isReported({}), isReported({ 'test/browser.test.js': AT_START })]).toEqual([true, true]);
  });

  it('is latent where the file is loaded in a way that cannot be followed', () => {
    const loaders = ["new Worker(new URL('./browser.js', import.meta.url));", 'await import(`../src/${name}.js`);'];
    expect(loaders.map((code) => isReported({ 'lib/main.js': code }))).toEqual([false, false]);
  });

  it('is latent in a folder that a framework loads', () => {
    const helpers = {
      'api/helpers/a.js': 'export default 1;',
      'api/helpers/b.js': 'export default 2;',
      'api/helpers/c.js': BROWSER,
    };
    expect(
      checked(packageWith({ 'package.json': { private: true, dependencies: { sails: '1' } }, ...helpers })),
    ).toEqual([]);
  });

  it('is not warmed up by a script that runs on its own', () => {
    expect(isReported({ 'src/job.js': AT_START, 'src/monitor.js': ON_TIMER })).toBe(true);
  });

  it('takes no witness from tests, examples or build scripts', () => {
    const aside = {
      'src/a.test.js': ON_TIMER,
      'examples/b.js': ON_TIMER.replace('./', '../src/'),
      'scripts/c.js': ON_TIMER.replace('./', '../src/'),
    };
    expect(isReported({ ...aside, 'src/main.js': AT_START })).toBe(false);
  });

  it('is open again under `project: false`', async () => {
    const app = appWith({ 'src/main.js': AT_START });
    expect(reportsIn(app, await eslintIn(app, { settings: { project: false } }).lintFiles('src'))).toHaveLength(1);
  });
});

describe('in an application', () => {
  const rulesOn = (text) =>
    checked(
      packageWith({
        'src/lib.js': `export const other = 1;\n${text}`,
        'src/main.js': "import { other } from './lib.js';",
      }),
    ).map(({ ruleId }) => ruleId);

  it('an export that nothing uses is reported only for work that is known to matter', () => {
    expect(rulesOn(BROWSER)).toEqual(['singletons/no-racy-lazy-init']);
    expect(rulesOn(BROWSER.replace('puppeteer.launch', 'compute'))).toEqual([]);
  });

  it('a window that is made only while there is none repeats only if something forgets it', () => {
    const main = (onClosed) => `import { app, BrowserWindow, ipcMain } from 'electron';
      let main = null;
      function create() {
        const window = (main = new BrowserWindow());
        ipcMain.on('title', (_, title) => window.setTitle(title));
        window.on('closed', () => { ${onClosed} });
      }
      app.on('activate', () => { if (main === null) create(); });`;
    expect(
      ['main = null;', ''].map((code) => rulesOn(main(code)).includes('singletons/no-strong-listener-ref')),
    ).toEqual([true, false]);
  });

  it("Angular's root is mounted for good, though its bootstrap is out of sight", () => {
    const component = (selector) => `import { Component } from '@angular/core';
      @Component({ selector: '${selector}', template: '' })
      export class Shell { ngOnInit() { window.addEventListener('resize', () => this.fit()); } }`;
    expect(
      ['app-row', 'app-root'].map((selector) => checked(packageWith({ 'shell.ts': component(selector) })).length),
    ).toEqual([1, 0]);
  });

  it('a Vue component is mounted by its name in a dynamic component', () => {
    const app = packageWith({
      'components/EpubView.vue':
        "<script>export default { mounted() { document.addEventListener('keydown', this.turn); }, methods: { turn() { this.page++; } } };</script>",
      'components/Book.vue': `<template><component :is="view" /></template><script>export default { computed: { view() { return this.isEpub ? 'epub-view' : 'div'; } } };</script>`,
    });
    expect(checked(app)).toMatchObject([{ message: expect.stringContaining('components/Book.vue:1') }]);
  });

  it('a failure that is caught on the way is no cached rejection', () => {
    const getter = (body) =>
      `let table; async function load() { ${body} } setInterval(() => (table ??= load()).then(show));`;
    expect(rulesOn(getter("return await fetch('/a');"))).toEqual(['singletons/no-cached-rejection']);
    expect(rulesOn(getter("await check(); return await fetch('/a').catch(() => null);"))).toEqual([]);
  });
});

describe('callers', () => {
  it.each(['tsconfig.app.json', 'tsconfig.base.json', 'jsconfig.json'])('are found through the paths of %s', (name) => {
    const config = { files: ['src/main.js'], compilerOptions: { paths: { '@core/*': ['./src/*'] } } };
    const monitor = ON_TIMER.replace('./browser.js', '@core/browser');
    expect(isReported({ [name]: config, 'src/main.js': AT_START, 'src/monitor.js': monitor })).toBe(true);
  });

  it('are found beside an importer that takes only the type', () => {
    const files = {
      'src/types.ts': "import type { getBrowser } from './browser.js';\nexport type Get = typeof getBrowser;",
    };
    expect([isReported(files), isReported({ ...files, 'src/monitor.js': ON_TIMER })]).toEqual([false, true]);
  });

  it.each([
    'for (const url of urls) getBrowser();',
    'await Promise.all(urls.map(() => getBrowser()));',
    "import express from 'express'; const wrap = (fn) => (req, res) => fn(req, res); express().get('/', wrap(getBrowser));",
    "class Shots { take() { return getBrowser(); } } const shots = new Shots(); socket.on('shot', () => shots.take());",
    'class Base { run() { return this.step(); } step() {} } class Shot extends Base { step() { return getBrowser(); } } setInterval(() => new Shot().run());',
    'const jobs = { shot: () => getBrowser() }; const { shot } = jobs; setInterval(shot);',
    'class Shot { run() { return getBrowser(); } } const kinds = {}; kinds.shot = new Shot(); setInterval(() => kinds[next()].run());',
    'async function warm() { await getBrowser(); } warm(); await getBrowser();',
  ])('overlap in %s', (code) => expect(isReported({ 'src/main.js': user(code) })).toBe(true));

  it.each([
    'for (const url of urls) await getBrowser();',
    "import pLimit from 'p-limit'; const one = pLimit(1); setInterval(() => one(() => getBrowser()));",
    'let tail = Promise.resolve(); setInterval(() => { tail = tail.then(() => getBrowser()); });',
    'let busy = false; setInterval(async () => { if (busy) return; busy = true; try { await getBrowser(); } finally { busy = false; } });',
    'await getBrowser(); setInterval(() => getBrowser());',
    "import { somehow } from 'unknown-package'; somehow(getBrowser);",
    'function neverCalled() { setInterval(() => 1); return getBrowser(); } export default 1; use(neverCalled.name);',
  ])('do not overlap in %s', (code) => expect(isReported({ 'src/main.js': user(code) })).toBe(false));
});

describe('a neighbour in trouble causes no report and no crash', () => {
  const inBrowser = (app) => checked(app).filter(({ file }) => file === 'src/browser.js');

  it('when it cannot be parsed', () => {
    expect(inBrowser(appWith({ 'src/main.js': `${ON_TIMER} (((` }))).toEqual([]);
  });

  it('when it is missing or unreadable', () => {
    const app = appWith({
      'src/main.js': user(
        "import { every } from './gone.js'; import { each } from './folder.js'; every(getBrowser); each(getBrowser);",
      ),
    });
    mkdirSync(app.path('src/folder.js'));
    expect(inBrowser(app)).toEqual([]);
  });

  it('when imports and calls go round in a circle', () => {
    const app = appWith({
      'src/a.js': user("import { b } from './b.js'; export * from './b.js'; export const a = () => b(getBrowser());"),
      'src/b.js': "import { a } from './a.js'; export * from './a.js'; export const b = () => a();",
    });
    expect(inBrowser(app)).toEqual([]);
  });

  it('and spends no budget on a bundle that has the words it looks for', () => {
    const bundle = `import './browser.js'; getBrowser;\n${'// filler\n'.repeat(300_000)}`;
    expect(inBrowser(appWith({ 'src/a-bundle.js': bundle, 'src/main.js': ON_TIMER }))).toHaveLength(1);
  });

  it('when the only caller is a bundle that names the packages in it', () => {
    const bundle = `${ON_TIMER}\n  // ../node_modules/tiny/index.js\n${'count++;\n'.repeat(800)}`;
    expect(inBrowser(appWith({ 'src/main.js': AT_START, 'src/all.js': bundle }))).toEqual([]);
  });

  it('when the trail is longer than the budget', () => {
    const chain = Array.from({ length: 2000 }, (_, at) => `function f${at + 1}() { return f${at}(); }`);
    expect(
      inBrowser(appWith({ 'src/main.js': user(`const f0 = getBrowser;\n${chain.join('\n')}\nsetInterval(f2000);`) })),
    ).toEqual([]);
  });
});

it("follows an editor's life: unsaved text, and other files that change, come and go", async () => {
  const app = appWith({ 'src/main.js': AT_START });
  const eslint = eslintIn(app);
  const messagesFor = async (text) =>
    (await eslint.lintText(text, { filePath: app.path('src/browser.js') }))[0].messages.map(({ message }) => message);

  expect(await messagesFor(BROWSER)).toEqual([]);
  app.write({ 'src/main.js': ON_TIMER });
  expect(await messagesFor(BROWSER)).toEqual([expect.stringContaining('src/main.js:2')]);
  expect(await messagesFor(BROWSER.replace('await puppeteer.launch()', 'await readFile("a")'))).toEqual([]);
  app.write({ 'src/main.js': '', 'src/jobs.js': `\n${ON_TIMER}` });
  expect(await messagesFor(BROWSER)).toEqual([expect.stringContaining('src/jobs.js:3')]);
  rmSync(app.path('src/jobs.js'));
  expect(await messagesFor(`${BROWSER}\nawait getBrowser();`)).toEqual([]);
});
