/** One value that is kept only for as long as something else owns it. */
export interface WeakHolder<Value> {
  current: Value | (null extends Value ? never : undefined);
}

/** Holds an object weakly. Once it is collected, `current` is the `null` or `undefined` that was last stored. */
export function weakHolder<Value>(initial?: Value): WeakHolder<Value> {
  let ref: WeakRef<object> | undefined;
  let empty: unknown;
  let plain: unknown;
  const holder = {
    get current(): unknown {
      return ref ? (ref.deref() ?? empty) : plain;
    },
    set current(value: unknown) {
      ref = Object(value) === value ? new WeakRef(value as object) : undefined;
      plain = ref ? undefined : value;
      if (value === null || value === undefined) empty = value;
    },
  };
  holder.current = initial;
  return holder as WeakHolder<Value>;
}

/** An ordered collection that keeps each object only for as long as something else owns it. */
export class WeakListeners<Value> {
  private readonly refs = new Set<{ deref(): Value | undefined }>();
  private members = new WeakSet();
  private pruneAt = 16;

  get size(): number {
    return Array.from(this).length;
  }

  has(value: Value): boolean {
    return Object(value) === value ? this.members.has(value as object) : Array.from(this).includes(value);
  }

  /** Appends a value unless it is there already, as a set does. */
  add(value: Value): this {
    if (!this.has(value)) this.push(value);
    return this;
  }

  /** Appends a value even if it is there already, as an array does. */
  push(value: Value): void {
    // Counting prunes, so a collection that is never read stays small too.
    if (this.refs.size >= this.pruneAt) this.pruneAt = 2 * this.size + 16;
    if (Object(value) === value) {
      this.members.add(value as object);
      this.refs.add(new WeakRef(value as Value & object));
    } else {
      this.refs.add({ deref: () => value });
    }
  }

  /** Removes the oldest value. */
  shift(): Value | undefined {
    const [oldest, ...rest] = Array.from(this);
    this.clear();
    for (const value of rest) this.push(value);
    return oldest;
  }

  /** Removes every occurrence of a value. */
  delete(value: Value): boolean {
    if (!this.has(value)) return false;
    this.members.delete(value as object);
    for (const ref of this.refs) if (ref.deref() === value) this.refs.delete(ref);
    return true;
  }

  clear(): void {
    this.refs.clear();
    this.members = new WeakSet();
  }

  forEach(visit: (value: Value) => unknown): void {
    for (const value of this) visit(value);
  }

  *[Symbol.iterator](): IterableIterator<Value> {
    for (const ref of this.refs) {
      const value = ref.deref();
      if (value === undefined && ref instanceof WeakRef) this.refs.delete(ref);
      else yield value as Value;
    }
  }
}
