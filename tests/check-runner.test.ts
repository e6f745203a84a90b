import { afterAll, expect, it } from 'vitest';
import { CheckRunner } from './support/check-runner.js';
import { packageWith } from './support/command.js';

const runner = new CheckRunner();
afterAll(() => runner.close());

const CHECKS = `let runs = 0;
export function fresh({ assert }) {
  assert.deepEqual([++runs, globalThis.left], [1, undefined]);
  globalThis.left = true;
}
export const throws = ({ assert }) => assert.fail('on purpose');
export const deadlocks = () => new Promise(() => {});
export const strays = () => void Promise.reject(new Error('stray'));
export const exits = () => process.exit(0);
export const lingers = () => void setTimeout(() => process.exit(1), 25);
export const waits = ({ sleep }) => sleep(50);`;

it('fails a behaviour check in each way that it can go wrong, and keeps checks apart', async () => {
  const app = packageWith({ 'check.mjs': CHECKS });
  const failed = [];
  for (const name of ['fresh', 'fresh', 'throws', 'deadlocks', 'strays', 'exits', 'lingers', 'waits', 'fresh']) {
    if (await runner.failureOf(app, '.', name)) failed.push(name);
  }
  expect(failed).toEqual(['throws', 'deadlocks', 'strays', 'exits']);
});
