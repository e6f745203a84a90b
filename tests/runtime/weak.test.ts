import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { weakHolder, WeakListeners } from '../../src/runtime/index.js';
import { collectGarbage, isCollected } from '../support/collect.js';

describe('weakHolder', () => {
  it('keeps a value that has an owner', async () => {
    const [view, listener] = [{}, () => 1];
    const holders = [weakHolder(view), weakHolder(listener)];
    await collectGarbage();
    expect(holders[0].current).toBe(view);
    expect(holders[1].current).toBe(listener);
  });

  it.each([null, undefined])('goes back to %s once its value is collected', async (empty) => {
    const holder = weakHolder(empty);
    expect(holder.current).toBe(empty);
    expect(await isCollected(() => (holder.current = {}))).toBe(true);
    expect(holder.current).toBe(empty);
  });

  it('does not pin its initial value', async () => {
    let holder;
    expect(await isCollected(() => (holder = weakHolder({})).current)).toBe(true);
    expect(holder.current).toBeUndefined();
  });

  it.each(['#app', 0, false, null, undefined])('holds %s as it is', async (value) => {
    const view = {};
    const holder = weakHolder(view);
    holder.current = value;
    await collectGarbage();
    expect(holder.current).toBe(value);
  });
});

describe('WeakListeners', () => {
  it('drops what has no owner and keeps the order of the rest', async () => {
    const [listeners, first, last] = [new WeakListeners(), () => 1, () => 2];
    listeners.push(first);
    expect(await isCollected(() => Array.from(listeners.add(() => 3)).at(-1))).toBe(true);
    listeners.push(last);
    listeners.push(first);
    expect([...listeners]).toEqual([first, last, first]);
    expect(listeners.size).toBe(3);
  });

  it('shifts one occurrence of its oldest value', () => {
    const [listeners, a, b] = [new WeakListeners(), { id: 'a' }, { id: 'b' }];
    for (const value of [a, b, a]) listeners.push(value);
    expect([listeners.shift(), listeners.has(a), listeners.shift(), listeners.has(b)]).toEqual([a, true, b, false]);
    expect([...listeners]).toEqual([a]);
  });

  it('prunes itself even if it is never read', async () => {
    const listeners = new WeakListeners();
    for (let round = 0; round < 10; round++) {
      for (let count = 0; count < 100; count++) listeners.push({});
      await collectGarbage();
    }
    expect(listeners.refs.size).toBeLessThan(400);
  });

  it('sees additions and removals made while it is iterated, as a set does', () => {
    const [listeners, a, b, c, seen] = [new WeakListeners(), { id: 'a' }, { id: 'b' }, { id: 'c' }, []];
    listeners.add(a).add(b);
    listeners.forEach((value) => {
      seen.push(value.id);
      listeners.delete(b);
      listeners.add(c);
    });
    expect(seen).toEqual(['a', 'c']);
  });

  it('acts as a set while its values are owned', () => {
    const values = [{}, {}, () => 1, 'name', null, undefined];
    const step = fc.tuple(fc.constantFrom('add', 'add', 'delete', 'has', 'clear'), fc.constantFrom(...values));
    const agrees = (steps) => {
      const [weak, strong] = [new WeakListeners(), new Set()];
      for (const [method, value] of steps) {
        const [ours, theirs] = [weak[method](value), strong[method](value)];
        expect(ours).toBe(theirs === strong ? weak : theirs);
      }
      expect([...weak].map((value) => values.indexOf(value))).toEqual(
        [...strong].map((value) => values.indexOf(value)),
      );
      expect(weak.size).toBe(strong.size);
    };
    fc.assert(fc.property(fc.array(step, { maxLength: 40 }), agrees), { seed: 5 });
  });
});
