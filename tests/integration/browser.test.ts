import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';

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

it('frees the closed screens after the rewrite, and still updates the open one', async () => {
  const shop = copyShop('after');
  execFileSync(process.execPath, [path.join(root, 'dist/src/cli/main.js'), 'fix', 'src'], { cwd: shop });
  expect(await browse(shop)).toEqual({ retained: 0, shown: 'Total: 4 EUR' });
});
