import { expect, it, vi } from 'vitest';
import { singleFlight } from '../../src/runtime/index.js';
import { deferred } from '../support/deferred.js';

it('shares a running task, and keeps nothing of it', async () => {
  const [flight, task] = [singleFlight(), vi.fn(async () => ({}))];
  const callers = [flight.run(task), flight.run(task)];
  expect(flight.isRunning()).toBe(true);
  const first = await callers[0];
  expect([flight.isRunning(), (await callers[1]) === first]).toEqual([false, true]);
  expect(await flight.run(task)).not.toBe(first);
});

it('keeps keys and owners apart', async () => {
  const [flight, owner] = [singleFlight(), {}];
  const runs = [
    flight.run(() => 1, 'a'),
    flight.run(() => 2, 'b'),
    flight.run(() => 3, 'a'),
    flight.of(owner).run(() => 4, 'a'),
    flight.of(owner).run(() => 5, 'a'),
    flight.of({}).run(() => 6, 'a'),
  ];
  expect(await Promise.all(runs)).toEqual([1, 2, 1, 4, 4, 6]);
});

it('passes on a rejection and a synchronous throw, then runs again', async () => {
  const flight = singleFlight();
  await expect(flight.run(() => Promise.reject(new Error('down')))).rejects.toThrow('down');
  expect(() => flight.run(() => JSON.parse('{'))).toThrow(SyntaxError);
  expect(await flight.run(() => 'up')).toBe('up');
});

it('starts afresh once told to forget, whatever becomes of the old task', async () => {
  const [flight, old, newer] = [singleFlight(), deferred(), deferred()];
  const first = flight.run(() => old.promise, 'a');
  flight.run(() => newer.promise, 'b');
  flight.forget('a');
  flight.run(() => newer.promise, 'a');
  old.resolve('old');
  expect([await first, flight.isRunning('a'), flight.isRunning('b')]).toEqual(['old', true, true]);
  flight.forget();
  expect([flight.isRunning('a'), flight.isRunning('b')]).toEqual([false, false]);
});

it('says so when a task asks for itself', () => {
  const flight = singleFlight();
  expect(() => flight.run(() => flight.run(() => 1))).toThrow('its own result');
  expect(flight.isRunning()).toBe(false);
});

it('leaves no moment at which the task has ended and its caller has not stored the result', async () => {
  const [flight, { promise, resolve }] = [singleFlight(), deferred()];
  const task = vi.fn(() => promise);
  let slot;
  const get = async () => (slot ??= await flight.run(task));
  const callers = [get()];
  resolve('value');
  for (let tick = 0; tick < 10; tick++) {
    callers.push(get());
    await null;
  }
  expect([new Set(await Promise.all(callers)).size, task.mock.calls.length]).toEqual([1, 1]);
});
