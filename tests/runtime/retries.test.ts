import { expect, it, vi } from 'vitest';
import { asyncLazy, callbackFlight, singleFlight } from '../../src/runtime/index.js';
import { deferred } from '../support/deferred.js';

it('builds an asynchronous value again after one that `retryIf` rejects', async () => {
  const answers = [null, 'key', 'other'];
  const holder = asyncLazy(async () => answers.shift(), { retryIf: (value) => !value });
  expect(await Promise.all([holder.get(), holder.get()])).toEqual([null, null]);
  expect([await holder.get(), await holder.get()]).toEqual(['key', 'key']);
});

it('undoes a failed task once, and a forgotten one never', async () => {
  const [flight, undo, stale, current] = [singleFlight(), vi.fn(), deferred(), deferred()];
  const first = flight.runOrUndo(() => stale.promise, undo);
  flight.forget();
  const later = [1, 2].map(() => flight.runOrUndo(() => current.promise, undo));
  stale.reject(new Error('old'));
  await expect(first).rejects.toThrow('old');
  expect(undo).not.toHaveBeenCalled();
  current.reject(new Error('new'));
  await Promise.allSettled(later);
  expect(undo).toHaveBeenCalledOnce();
});

it('calls every callback back, also after one that throws', () => {
  const [flight, task, second] = [callbackFlight(), vi.fn(), vi.fn()];
  flight.run(task, () => {
    throw new Error('mine');
  });
  flight.run(task, second);
  expect(() => task.mock.calls[0][0](null, 1)).toThrow('mine');
  expect([task.mock.calls.length, second.mock.calls]).toEqual([1, [[null, 1]]]);
});

it('starts a callback task afresh after it threw, and for another key', () => {
  const [flight, task] = [callbackFlight(), vi.fn()];
  task.mockImplementationOnce(() => {
    throw new Error('at once');
  });
  expect(() => flight.run(task, vi.fn())).toThrow('at once');
  for (const key of [undefined, undefined, 'other']) flight.run(task, vi.fn(), key);
  expect(task).toHaveBeenCalledTimes(3);
});
