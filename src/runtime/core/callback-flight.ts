/** Lets overlapping callers share one run of a task that ends by calling back. */
export interface CallbackFlight {
  /** Starts `task`, unless one is running under the same key. Either way `callback` gets its outcome. */
  run<Callback extends (...outcome: never[]) => unknown>(
    task: (done: Callback) => unknown,
    callback: Callback,
    key?: unknown,
  ): void;
  /** Lets the next caller start afresh, under one key or, without any, under all. */
  forget(...key: [unknown?]): void;
}

/** Shares a running attempt between callers that pass a callback, and keeps nothing once it has ended. */
export function callbackFlight(): CallbackFlight {
  const running = new Map<unknown, ((...outcome: never[]) => unknown)[]>();
  return {
    run(task, callback, key) {
      if (running.get(key)?.push(callback)) return;
      const waiting = [callback];
      const land = (): boolean => running.get(key) === waiting && running.delete(key);
      function done(this: unknown, ...outcome: never[]): void {
        land();
        const errors = [];
        // A callback that throws must not leave the others waiting.
        for (const each of waiting) {
          try {
            each.apply(this, outcome);
          } catch (error) {
            errors.push(error);
          }
        }
        if (errors.length > 0) throw errors[0];
      }
      running.set(key, waiting);
      try {
        task(done as typeof callback);
      } catch (error) {
        land();
        throw error;
      }
    },
    forget(...key) {
      if (key.length > 0) running.delete(key[0]);
      else running.clear();
    },
  };
}
