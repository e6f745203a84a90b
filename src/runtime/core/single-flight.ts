/** Lets overlapping callers share one run of a task. */
export interface SingleFlight {
  /** Starts `task`, unless one is running under the same key: then its outcome is this caller's too. */
  run<Result>(task: () => Result | PromiseLike<Result>, key?: unknown): Promise<Result>;
  /** The same, and calls `undo` if the task that it starts fails, unless that task has been forgotten. */
  runOrUndo<Result>(task: () => Result | PromiseLike<Result>, undo: () => unknown, key?: unknown): Promise<Result>;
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
  function runOrUndo<Result>(
    task: () => Result | PromiseLike<Result>,
    undo: () => unknown,
    key?: unknown,
  ): Promise<Result> {
    let attempt = running.get(key) as Promise<Result> | undefined;
    if (!attempt) {
      if (running.has(key)) throw new Error('A task asked for its own result while it was starting.');
      const land = (): boolean => running.get(key) === attempt && running.delete(key);
      const fail = (): unknown => land() && undo();
      running.set(key, undefined);
      try {
        attempt = Promise.resolve(task());
      } catch (error) {
        fail();
        throw error;
      }
      running.set(key, attempt);
      // As many steps from the attempt as the first caller is, so that nothing runs between landing and its store.
      attempt.then().then(land, fail);
    }
    return attempt.then();
  }
  return {
    run: (task, key) => runOrUndo(task, () => undefined, key),
    runOrUndo,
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
