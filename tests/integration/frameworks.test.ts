import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { JSDOM, VirtualConsole } from 'jsdom';
import { describe, expect, it, onTestFinished } from 'vitest';
import { bundleOf, SCREENS } from './screens.js';

const VISITS = 5;

/** Reads jsdom's own list, so that any real removal counts. */
function listenersOn(target, type) {
  const inner = Object.getOwnPropertySymbols(target).find(({ description }) => description === 'impl');
  return target[inner]._eventListeners[type]?.length ?? 0;
}

/** Opens and closes the screen several times and counts what is left; then opens it again and sends it two events. */
async function visit(name, isRepaired) {
  const folder = mkdtempSync(path.join(tmpdir(), 'singletons-frameworks-'));
  const errors = [];
  const virtualConsole = new VirtualConsole();
  for (const kind of ['jsdomError', 'error']) virtualConsole.on(kind, (error) => errors.push(String(error)));
  const { window } = new JSDOM('<main></main>', {
    runScripts: 'outside-only',
    pretendToBeVisual: true,
    virtualConsole,
  });
  onTestFinished(() => {
    window.close();
    rmSync(folder, { recursive: true });
  });
  window.eval(await bundleOf(name, folder, { isRepaired }));
  const app = await window.app;
  for (let round = 0; round < VISITS; round++) {
    await app.show(true);
    await app.show(false);
  }
  const left = { feed: app.feed.count(), page: listenersOn(window.document, 'keydown') };
  await app.show(true);
  app.feed.send();
  window.document.dispatchEvent(new window.Event('keydown'));
  await app.show(true);
  await sleep(0);
  return { left, heard: window.document.querySelector('output').textContent, errors };
}

describe.each(Object.keys(SCREENS))('%s', (name) => {
  it('leaves its listeners behind on each visit', async () => {
    expect(await visit(name, false)).toEqual({ left: { feed: VISITS, page: VISITS }, heard: '2', errors: [] });
  });

  it('leaves none after `fix`, and still listens while it is open', async () => {
    expect(await visit(name, true)).toEqual({ left: { feed: 0, page: 0 }, heard: '2', errors: [] });
  });
});
