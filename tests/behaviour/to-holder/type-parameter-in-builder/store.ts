class Store<S> { constructor(public state: S) {} }
let store: Store<unknown> | undefined;

export function getStore<S extends object>(initial: S | (() => S)): Store<S> {
  if (typeof initial !== 'function') Object.freeze(initial);
  if (!store) store = new Store<S>(typeof initial === 'function' ? (initial as () => S)() : initial);
  return store as Store<S>;
}
export const count = (): number => getStore({ n: 1 }).state.n;
