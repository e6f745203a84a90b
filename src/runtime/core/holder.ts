/** One value, built on the first `get()`. */
export interface Holder<Value, Args extends unknown[] = [], Result = Value> {
  get(...args: Args): Result;
  /** The value if it has been built. Reading this builds nothing. */
  readonly current: Value | undefined;
  reset(): void;
}

/** Builds one value from the first call's arguments. A throw, or a value that `retryIf` rejects, is tried again. */
export function singletonHolder<Value, Args extends unknown[] = []>(
  create: (...args: Args) => Value,
  options: { retryIf?: (value: Value) => boolean } = {},
): Holder<Value, Args> {
  let state: 'empty' | 'building' | 'built' = 'empty';
  let current: Value | undefined;
  return {
    get(...args) {
      if (state === 'building') throw new Error('A singleton was asked for by the code that builds it.');
      if (state === 'empty') {
        state = 'building';
        try {
          current = create(...args);
          if (!options.retryIf?.(current)) state = 'built';
        } finally {
          if (state === 'building') state = 'empty';
        }
      }
      return current as Value;
    },
    get current() {
      return current;
    },
    reset() {
      if (state === 'built') state = 'empty';
      current = undefined;
    },
  };
}

/** Builds one value on first use. */
export function lazy<Value>(create: () => Value, options?: { retryIf?: (value: Value) => boolean }): Holder<Value> {
  return singletonHolder(create, options);
}

/** Builds one value from the first call's arguments. Callers share the attempt, and a failed one is tried again. */
export function asyncSingletonHolder<Value, Args extends unknown[] = []>(
  create: (...args: Args) => Value | PromiseLike<Value>,
  options: { retryIf?: (value: Value) => boolean } = {},
): Holder<Value, Args, Promise<Value>> {
  let attempt: Promise<Value> | undefined;
  let current: Value | undefined;
  let starting = false;
  return {
    get(...args) {
      if (starting) throw new Error('A singleton was asked for by the code that builds it.');
      if (attempt) return attempt;
      starting = true;
      const started: Promise<Value> = new Promise<Value>((resolve) => {
        resolve(create(...args));
      }).then(
        (value) => {
          if (attempt !== started) return value;
          current = value;
          if (options.retryIf?.(value)) attempt = undefined;
          return value;
        },
        (error: unknown) => {
          if (attempt === started) attempt = undefined;
          throw error;
        },
      );
      starting = false;
      attempt = started;
      return started;
    },
    get current() {
      return current;
    },
    reset() {
      attempt = undefined;
      current = undefined;
    },
  };
}

/** Builds one value on first use. Callers share the attempt, and a failed one is tried again. */
export function asyncLazy<Value>(
  create: () => Value | PromiseLike<Value>,
  options?: { retryIf?: (value: Value) => boolean },
): Holder<Value, [], Promise<Value>> {
  return asyncSingletonHolder(create, options);
}
