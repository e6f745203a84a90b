import { describe, expect, it, vi } from 'vitest';
import * as core from '../../src/runtime/core/holder.js';
import * as runtime from '../../src/runtime/index.js';
import { deferred } from '../support/deferred.js';
import { evaluate } from '../support/rewrite.js';

describe.each([
  ['copied into code', core],
  ['imported', runtime],
])('holders, as %s', (_, { lazy, asyncLazy, singletonHolder, asyncSingletonHolder }) => {
  it('builds once, and not before the first get', () => {
    const create = vi.fn(() => ({}));
    const holder = lazy(create);
    expect([holder.current, create.mock.calls.length]).toEqual([undefined, 0]);
    expect(holder.get()).toBe(holder.get());
    expect(holder.current).toBe(create.mock.results[0].value);
    expect(create).toHaveBeenCalledOnce();
  });

  it('keeps an empty value unless told to retry it', () => {
    const [kept, retried] = [
      [0, 1],
      [0, 1, 2],
    ].map((values) => () => values.shift());
    const [plain, picky] = [lazy(kept), lazy(retried, { retryIf: (value) => !value })];
    expect([plain.get(), plain.get()]).toEqual([0, 0]);
    expect([picky.get(), picky.get(), picky.get()]).toEqual([0, 1, 1]);
  });

  it('tries again after a throw and after a reset', () => {
    let count = 0;
    const holder = lazy(() => {
      if (++count === 1) throw new Error('not yet');
      return count;
    });
    expect(() => holder.get()).toThrow('not yet');
    expect(holder.get()).toBe(2);
    holder.reset();
    expect([holder.current, holder.get()]).toEqual([undefined, 3]);
  });

  it('says so when the builder asks for its own value', async () => {
    const holder = lazy(() => holder.get());
    const asyncHolder = asyncLazy(() => asyncHolder.get());
    expect(() => holder.get()).toThrow('asked for by the code that builds it');
    await expect(asyncHolder.get()).rejects.toThrow('asked for by the code that builds it');
  });

  it('builds from the first arguments', async () => {
    const [holder, asyncHolder] = [singletonHolder((a, b) => a + b), asyncSingletonHolder(async (a) => a)];
    expect([holder.get(1, 2), holder.get(5, 5)]).toEqual([3, 3]);
    expect(await Promise.all([asyncHolder.get('a'), asyncHolder.get('b')])).toEqual(['a', 'a']);
  });

  it('shares one attempt, and stores its value last', async () => {
    const { promise, resolve } = deferred();
    const create = vi.fn(() => promise);
    const holder = asyncLazy(create);
    const callers = [holder.get(), holder.get()];
    expect([create.mock.calls.length, holder.current]).toEqual([1, undefined]);
    resolve('pool');
    expect([...(await Promise.all(callers)), holder.current]).toEqual(['pool', 'pool', 'pool']);
  });

  it.each([
    ['a rejection', () => Promise.reject(new Error('down'))],
    ['a synchronous throw', () => JSON.parse('down')],
  ])('tells every caller of %s, then tries again', async (_, fail) => {
    const holder = asyncLazy(vi.fn(() => 'up').mockImplementationOnce(fail));
    const outcomes = await Promise.allSettled([holder.get(), holder.get()]);
    expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
    expect(await holder.get()).toBe('up');
  });

  it.each(['resolve', 'reject'])('lets a reset win over an attempt that goes on to %s', async (ending) => {
    const stale = deferred();
    const create = vi.fn(() => 'fresh').mockReturnValueOnce(stale.promise);
    const holder = asyncLazy(create);
    const first = Promise.allSettled([holder.get()]);
    holder.reset();
    await holder.get();
    stale[ending]('stale');
    await first;
    expect([holder.current, await holder.get(), create.mock.calls.length]).toEqual(['fresh', 'fresh', 2]);
  });
});

describe('the imported holders', () => {
  const { lazy, asyncLazy, singletonHolder, asyncSingletonHolder } = runtime;

  it('can refuse different arguments', async () => {
    const holder = singletonHolder((region) => region, { onDifferentArguments: 'throw' });
    const asyncHolder = asyncSingletonHolder((region) => region, { onDifferentArguments: 'throw' });
    expect([holder.get('eu'), holder.get('eu'), holder.get(), await asyncHolder.get('eu')]).toEqual([
      'eu',
      'eu',
      'eu',
      'eu',
    ]);
    expect(() => holder.get('us')).toThrow('other arguments');
    await expect(asyncHolder.get('us')).rejects.toThrow('other arguments');
  });

  it('takes new arguments after a failure', async () => {
    const holder = asyncSingletonHolder((text) => JSON.parse(text), { onDifferentArguments: 'throw' });
    await expect(holder.get('{')).rejects.toThrow(SyntaxError);
    expect(await holder.get('1')).toBe(1);
  });

  it.each([lazy, asyncLazy])(
    'hands out a fake until the next reset, and cleans up only what it built',
    async (make) => {
      const cleanUp = vi.fn();
      const holder = make(() => 'real', { cleanUp });
      await holder.get();
      await holder.fake('fake');
      expect([await holder.get(), holder.current]).toEqual(['fake', 'fake']);
      await holder.reset();
      expect([await holder.get(), cleanUp.mock.calls]).toEqual(['real', [['real']]]);
    },
  );

  it('cleans up a value that arrives after the reset', async () => {
    const [{ promise, resolve }, cleanUp] = [deferred(), vi.fn()];
    const holder = asyncLazy(() => promise, { cleanUp });
    holder.get();
    const reset = holder.reset();
    resolve('late');
    await reset;
    expect([holder.current, cleanUp.mock.calls]).toEqual([undefined, [['late']]]);
  });

  it('cleans up at the end of `using` and `await using`', async () => {
    const { run } = evaluate(`
      export async function run({ lazy, asyncLazy }, cleanUp) {
        using file = lazy(() => 'file', { cleanUp });
        await using socket = asyncLazy(async () => 'socket', { cleanUp });
        using unused = lazy(() => 'unused', { cleanUp });
        return [file.get(), await socket.get()];
      }`);
    const cleanUp = vi.fn();
    expect(await run(runtime, cleanUp)).toEqual(['file', 'socket']);
    expect(cleanUp.mock.calls).toEqual([['socket'], ['file']]);
  });
});
