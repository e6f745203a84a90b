import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { bundleOf } from './screens.js';

const root = path.join(import.meta.dirname, '../..');
const VISITS = 50;
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

let browser;
let scratch;

beforeAll(async () => {
  scratch = mkdtempSync(path.join(tmpdir(), 'singletons-browser-'));
  const candidates = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, 'chromium'));
  const executablePath = candidates.find(existsSync);
  if (!executablePath) throw new Error('This test needs `chromium` on the PATH.');
  browser = await chromium.launch({ executablePath, args: OFFLINE });
});

afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
});

function copyShop(name) {
  const shop = path.join(scratch, name);
  cpSync(path.join(root, 'examples/shop'), shop, { recursive: true });
  return shop;
}

async function load(shop) {
  const { outputFiles } = await build({ entryPoints: [path.join(shop, 'src/main.js')], bundle: true, write: false });
  const page = await browser.newPage({ offline: true });
  await page.setContent(readFileSync(path.join(shop, 'index.html'), 'utf8').replace(/<script[^]*<\/script>/, ''));
  await page.addScriptTag({ content: outputFiles[0].text });
  return page;
}

/** Opens and closes the cart many times, opens it once more, collects garbage, and then buys something. */
async function browse(shop) {
  const page = await load(shop);
  await page.evaluate((visits) => {
    globalThis.closedScreens = Array.from({ length: visits }, () => {
      document.querySelector('#open').click();
      const screen = new WeakRef(document.querySelector('output'));
      document.querySelector('#close').click();
      return screen;
    });
  }, VISITS);
  await page.click('#open');
  for (let round = 0; round < 3; round++) await page.requestGC();
  const retained = await page.evaluate(() => globalThis.closedScreens.filter((screen) => screen.deref()).length);
  await page.click('#buy');
  return { retained, shown: await page.textContent('output') };
}

it('keeps every closed screen before the rewrite', async () => {
  expect(await browse(copyShop('before'))).toEqual({ retained: VISITS, shown: 'Total: 4 EUR' });
});

it.each(['to-weak-ref', 'to-teardown'])(
  'frees the closed screens after %s, and still updates the open one',
  async (codemod) => {
    const shop = copyShop(codemod);
    execFileSync(process.execPath, [path.join(root, 'dist/bin/singletons.js'), 'fix', '--only', codemod, 'src'], {
      cwd: shop,
    });
    expect(await browse(shop)).toEqual({ retained: 0, shown: 'Total: 4 EUR' });
  },
);

/** Opens and closes a framework's screen many times, opens it once more, collects garbage, and sends it an event. */
async function visit(name, isRepaired) {
  const page = await browser.newPage({ offline: true });
  await page.setContent('<main></main>');
  await page.addScriptTag({
    content: await bundleOf(name, path.join(scratch, `${name} ${isRepaired}`), { isRepaired }),
  });
  await page.evaluate(async (visits) => {
    globalThis.closedScreens = [];
    while (globalThis.closedScreens.length < visits) {
      await globalThis.app.show(true);
      globalThis.closedScreens.push(new WeakRef(document.querySelector('output')));
      await globalThis.app.show(false);
    }
    await globalThis.app.show(true);
  }, VISITS);
  for (let round = 0; round < 3; round++) await page.requestGC();
  const retained = await page.evaluate(() => globalThis.closedScreens.filter((screen) => screen.deref()).length);
  await page.evaluate(() => globalThis.app.feed.send());
  return { retained, heard: await page.textContent('output') };
}

describe.each(['React', 'Vue setup', 'Vue options'])('a screen in %s', (name) => {
  it('stays in memory before the rewrite', async () => {
    expect(await visit(name, false)).toEqual({ retained: VISITS, heard: '1' });
  });

  it('is freed after it', async () => {
    expect(await visit(name, true)).toEqual({ retained: 0, heard: '1' });
  });
});
