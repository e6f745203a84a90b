// A thread that runs checks of behaviour cases, one for each message. Starting a thread costs ten times what a check
// does, so it is kept for as long as each check leaves nothing running.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { parentPort } from 'node:worker_threads';

// A WeakRef keeps its target until the current task ends, and a finaliser needs a task after that.
async function collect(rounds = 4) {
  await sleep(1);
  globalThis.gc();
  if (rounds > 1) await collect(rounds - 1);
}

async function isCollected(make) {
  const made = new WeakRef(make());
  await collect();
  return !made.deref();
}

function failNextTimer() {
  const working = setTimeout;
  globalThis.setTimeout = function failOnce() {
    globalThis.setTimeout = working;
    throw new Error('outage');
  };
}

/** Gives a function that puts an object's properties back as they are now. */
function remember(object) {
  const properties = Object.getOwnPropertyDescriptors(object);
  return () => {
    for (const key of Object.getOwnPropertyNames(object)) if (!(key in properties)) Reflect.deleteProperty(object, key);
    Object.defineProperties(object, properties);
  };
}

/** jsdom takes a second to load and keeps its state in each window, so all checks get the same copy. */
function shareJsdom(folder) {
  if (!readFileSync(path.join(folder, 'check.mjs'), 'utf8').includes("'jsdom'")) return;
  const require = createRequire(import.meta.url);
  require('jsdom');
  require.cache[require.resolve('jsdom', { paths: [folder] })] = require.cache[require.resolve('jsdom')];
}

async function failureOf(folder, name) {
  const load = (file) => import(pathToFileURL(path.join(folder, file)).href);
  const text = (file) => readFileSync(path.join(folder, file), 'utf8');
  try {
    await (await load('check.mjs'))[name]({ assert, sleep, load, text, collect, isCollected, failNextTimer });
    return undefined;
  } catch (error) {
    return String(error?.stack ?? error);
  }
}

parentPort.on('message', async ({ folder, name }) => {
  shareJsdom(folder);
  const restorers = [globalThis, console].map(remember);
  // With nothing to wait for, a deadlock ends the thread. The timer ends a check that polls.
  parentPort.unref();
  const limit = setTimeout(() => assert.fail('the check never ended'), 30_000).unref();
  const failure = await failureOf(folder, name);
  // A stray rejection surfaces here, and ends the thread.
  await sleep(10);
  for (const restore of restorers) restore();
  globalThis.clearTimeout(limit);
  await new Promise((resolve) => globalThis.setImmediate(resolve));
  const isIdle = !process.getActiveResourcesInfo().includes('Timeout');
  parentPort.ref();
  parentPort.postMessage({ failure, isIdle });
});
