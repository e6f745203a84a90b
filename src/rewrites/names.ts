import { perModel } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { endOf, startOf } from '../model/syntax.js';

/** The words of a Vue or Svelte file outside its scripts. Markup can use a script's variables unseen. */
export const wordsInMarkup = perModel((model): ReadonlySet<string> => {
  const edges = [0, ...model.scripts.flatMap((script) => [startOf(script), endOf(script)]), model.text.length];
  const markup = edges.map((edge, index) => (index % 2 === 0 ? model.text.slice(edge, edges[index + 1]) : ''));
  return new Set(markup.join(' ').match(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu));
});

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
