import type { Model } from './model.js';

export type Query<Item, Result> = (model: Model, item: Item) => Result;

/** Makes `compute` run once for each file, so that all rules share its result. */
export function perModel<Result>(compute: (model: Model) => Result): (model: Model) => Result {
  const cached = perItem((model: Model) => compute(model));
  return (model) => cached(model, model);
}

/** Makes `compute` run once for each node, slot or variable of a file. */
export function perItem<Item, Result>(compute: Query<Item, Result>): Query<Item, Result> {
  return (model, item) => {
    let table = model.answers.get(compute) as Map<Item, Result> | undefined;
    if (!table) model.answers.set(compute, (table = new Map<Item, Result>()));
    const known = table.get(item);
    if (known !== undefined || table.has(item)) return known as Result;
    const result = compute(model, item);
    table.set(item, result);
    return result;
  };
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
