// Runs one check of a behaviour case, in a process of its own because the case's modules hold state.
// usage: node --expose-gc run-check.js <folder of the case> keeps|repairs|retries
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const [folder, name] = process.argv.slice(2);
const load = (file) => import(pathToFileURL(path.join(folder, file)).href);
const text = (file) => readFileSync(path.join(folder, file), 'utf8');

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

// A deadlock ends the process with code 13, for an unsettled top-level await. This ends one that polls.
setTimeout(() => assert.fail('the check never ended'), 30_000).unref();
const checks = await load('check.mjs');
await checks[name]({ assert, sleep, load, text, collect, isCollected, failNextTimer });
await sleep(10);
process.exit();
