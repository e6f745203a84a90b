import * as core from './core/holder.js';

// The holders of `core` with what tests and shutdown need. Rewritten code carries only `core`.

export interface HolderOptions<Value> {
  /** Runs on a value that the holder built, when it is reset, replaced by a fake, or disposed. */
  cleanUp?: (value: Value) => unknown;
  /** A value for which this is true is returned, but built again on the next call. */
  retryIf?: (value: Value) => boolean;
}

export type SyncOptions<Value> = HolderOptions<Value>;

export interface ArgumentOptions {
  /** What to do when a later call's arguments are not the first call's, compared with `Object.is`. A call without any is always let through. */
  onDifferentArguments?: 'ignore' | 'throw';
}

export interface Holder<Value, Args extends unknown[] = []> extends core.Holder<Value, Args> {
  /** Resets the holder, and makes it hand out `value` until the next reset. A fake is never cleaned up. */
  fake(value: Value): void;
  [Symbol.dispose](): void;
}

export interface AsyncHolder<Value, Args extends unknown[] = []> extends Omit<
  core.Holder<Value, Args, Promise<Value>>,
  'reset'
> {
  /** Empties the holder at once. The promise settles when the old value, if there is or will be one, is cleaned up. */
  reset(): Promise<void>;
  /** Resets the holder, and makes it hand out `value` until the next reset. A fake is never cleaned up. */
  fake(value: Value): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

declare global {
  // Declared here as well, so that these types need no `esnext.disposable` in a project's `lib`.
  interface SymbolConstructor {
    readonly dispose: unique symbol;
    readonly asyncDispose: unique symbol;
  }
}

function checkArguments(first: unknown[] | undefined, later: unknown[], options: ArgumentOptions): void {
  if (options.onDifferentArguments !== 'throw' || !first || later.length === 0) return;
  if (later.length !== first.length || later.some((argument, index) => !Object.is(argument, first[index]))) {
    throw new Error('A singleton was asked for with other arguments than it was built from.');
  }
}

export function singletonHolder<Value, Args extends unknown[] = []>(
  create: (...args: Args) => Value,
  options: SyncOptions<Value> & ArgumentOptions = {},
): Holder<Value, Args> {
  let built: { value: Value; args: Args } | undefined;
  let faked: { value: Value } | undefined;
  const inner = core.singletonHolder(
    (...args: Args) => {
      const value = create(...args);
      built = options.retryIf?.(value) ? undefined : { value, args };
      return value;
    },
    { retryIf: () => !built },
  );
  const reset = (): void => {
    const old = built;
    built = faked = undefined;
    inner.reset();
    if (old) options.cleanUp?.(old.value);
  };
  return {
    get(...args) {
      if (faked) return faked.value;
      checkArguments(built?.args, args, options);
      return inner.get(...args);
    },
    get current() {
      return faked ? faked.value : inner.current;
    },
    reset,
    fake(value) {
      reset();
      faked = { value };
    },
    [Symbol.dispose]: reset,
  };
}

export function asyncSingletonHolder<Value, Args extends unknown[] = []>(
  create: (...args: Args) => Value | PromiseLike<Value>,
  options: HolderOptions<Value> & ArgumentOptions = {},
): AsyncHolder<Value, Args> {
  let started: { attempt: Promise<Value>; args: Args } | undefined;
  let faked: { value: Value } | undefined;
  const inner = core.asyncSingletonHolder(create, options);
  const reset = async (): Promise<void> => {
    const old = started;
    started = faked = undefined;
    inner.reset();
    // Those who asked for a failed attempt have been told of it, and there is nothing to clean up.
    if (options.cleanUp) await old?.attempt.then(options.cleanUp, () => undefined);
  };
  return {
    async get(...args) {
      if (faked) return faked.value;
      const attempt = inner.get(...args);
      if (attempt === started?.attempt) checkArguments(started.args, args, options);
      else started = { attempt, args };
      return attempt;
    },
    get current() {
      return faked ? faked.value : inner.current;
    },
    reset,
    fake(value) {
      const cleaned = reset();
      faked = { value };
      return cleaned;
    },
    [Symbol.asyncDispose]: reset,
  };
}

export const lazy = <Value>(create: () => Value, options?: SyncOptions<Value>): Holder<Value> =>
  singletonHolder(create, options);

export const asyncLazy = <Value>(
  create: () => Value | PromiseLike<Value>,
  options?: HolderOptions<Value>,
): AsyncHolder<Value> => asyncSingletonHolder(create, options);
