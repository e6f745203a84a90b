import { expect, it } from 'vitest';
import { stateHolder } from '../../src/runtime/index.js';

it('goes back to its initial value, even when reset is handed on as a callback', () => {
  const initial = () => 'a function is a value like any other';
  const holder = stateHolder(initial);
  const { reset } = holder;
  holder.current = () => 'changed';
  reset();
  expect(holder.current).toBe(initial);
});

it('makes a new value on each reset when it is told how', () => {
  const holder = stateHolder([], () => []);
  for (const item of ['first', 'second']) {
    holder.current.push(item);
    holder.reset();
    expect(holder.current).toEqual([]);
  }
});

it('has a view that follows it and cannot change it', () => {
  const holder = stateHolder(1);
  const { view } = holder;
  holder.current = 2;
  expect(() => (view.current = 3)).toThrow(TypeError);
  expect(Reflect.defineProperty(view, 'current', { value: 3 })).toBe(false);
  expect(Object.keys(view)).toEqual(['current']);
  expect([view.current, holder.current]).toEqual([2, 2]);
});
