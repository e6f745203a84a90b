import { wordsInMarkup } from '../model/markup-words.js';
import { perModel } from '../model/memo.js';
import type { Model } from '../model/model.js';

const namesInUse = perModel(
  (model): ReadonlySet<string> =>
    new Set([
      ...wordsInMarkup(model),
      ...model.scopes.scopes.flatMap(({ variables, references }) => [
        ...variables.filter(({ defs }) => defs.length > 0).map(({ name }) => name),
        ...references.map(({ identifier }) => identifier.name),
      ]),
    ]),
);

/** `wanted`, or the first of `wanted2`, `wanted3`... that is not taken. */
export function numbered(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}${String(count)}`;
  return name;
}

export const unusedName = (model: Model, wanted: string, reserved: ReadonlySet<string>): string =>
  numbered(wanted, (name) => namesInUse(model).has(name) || reserved.has(name));
