export class Store<T> {
  private static instance: Store<unknown> | undefined;
  private constructor(readonly state: T) {}
  static getInstance<T>(initial: T): Store<T> {
    if (!Store.instance) Store.instance = new Store<T>(initial);
    return Store.instance as Store<T>;
  }
  static preview<R>(state: unknown, run: () => R): R {
    const saved = Store.instance;
    Store.instance = new Store(state);
    try {
      return run();
    } finally {
      Store.instance = saved;
    }
  }
}
export const count = (start: number): number => Store.getInstance({ count: start }).state.count;
