/** A value that changes, and can be put back to how it began. */
export interface StateHolder<Value> {
  current: Value;
  /** The same value for others to read. Writing to it fails. */
  readonly view: { readonly current: Value };
  reset(): void;
}

/** Holds a value that changes. A reset goes back to the initial value itself, or to what renew makes. */
export function stateHolder<Value>(initial: Value, renew?: () => Value): StateHolder<Value> {
  const holder: StateHolder<Value> = {
    current: initial,
    view: Object.freeze({
      get current() {
        return holder.current;
      },
    }),
    reset() {
      holder.current = renew ? renew() : initial;
    },
  };
  return holder;
}
