/** Lets overlapping callers share one run of a task. */
export interface SingleFlight {
  /** Starts `task`, unless one is running under the same key: then its outcome is this caller's too. */
  run<Result>(task: () => Result | PromiseLike<Result>, key?: unknown): Promise<Result>;
  isRunning(key?: unknown): boolean;
  /** Lets the next caller start afresh, under one key or, without any, under all. */
  forget(...key: [unknown?]): void;
  /** The separate flight that belongs to `owner`. */
  of(owner: object): SingleFlight;
}

/** Shares a running attempt between callers, and keeps nothing once it has ended. */
export function singleFlight(): SingleFlight {
  const running = new Map<unknown, Promise<unknown> | undefined>();
  const owned = new WeakMap<object, SingleFlight>();
  return {
    run<Result>(task: () => Result | PromiseLike<Result>, key?: unknown) {
      let attempt = running.get(key) as Promise<Result> | undefined;
      if (!attempt) {
        if (running.has(key)) throw new Error('A task asked for its own result while it was starting.');
        const land = (): boolean => running.get(key) === attempt && running.delete(key);
        running.set(key, undefined);
        try {
          attempt = Promise.resolve(task());
        } catch (error) {
          land();
          throw error;
        }
        running.set(key, attempt);
        // As many steps from the attempt as the first caller is, so that nothing runs between landing and its store.
        attempt.then().then(land, land);
      }
      return attempt.then();
    },
    isRunning: (key) => running.has(key),
    forget(...key) {
      if (key.length > 0) running.delete(key[0]);
      else running.clear();
    },
    of(owner) {
      const flight = owned.get(owner) ?? singleFlight();
      owned.set(owner, flight);
      return flight;
    },
  };
}
