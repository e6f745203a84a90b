import { perModel } from './memo.js';
import { endOf, startOf } from './syntax.js';

/** The words of a Vue or Svelte file outside its scripts. Markup can use a script's variables unseen. */
export const wordsInMarkup = perModel((model): ReadonlySet<string> => {
  const edges = [0, ...model.scripts.flatMap((script) => [startOf(script), endOf(script)]), model.text.length];
  const markup = edges.map((edge, index) => (index % 2 === 0 ? model.text.slice(edge, edges[index + 1]) : ''));
  return new Set(markup.join(' ').match(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu));
});
