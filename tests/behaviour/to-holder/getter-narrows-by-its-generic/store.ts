export class Store<State> {
  constructor(public state: State) {}
}

let store: Store<unknown> | undefined;

export function getStore<State extends object>(initial: State): Store<State> {
  if (!store) {
    store = new Store<State>({ ...initial } as State);
  }
  return store as Store<State>;
}
