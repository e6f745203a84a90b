import { escapeRegExp } from './files.js';

/**
 * What a component's own text shows of a condition in its markup.
 * - `toggles`: it goes both ways. `settles`: once it is true it stays so, as when loading has ended.
 * - `starts`: it waits for something that settles, and for something that is out of sight.
 */
export type Course = 'toggles' | 'settles' | 'starts' | 'unknown';

const CONSTANT = /^(?:true|false|null|undefined|\d+|'[^']*'|"[^"]*")$/;
const VALUE = String.raw`('[^'\n]*'|"[^"\n]*"(?=\s*[;)\n])|[^;,)"\n}]*)`;

/** What is assigned to a name after its declaration, or passed to the setter that is declared with it. */
function valuesOf(name: string, text: string): string[] {
  const word = escapeRegExp(name);
  const setter = new RegExp(String.raw`\[\s*${word}\s*,\s*([\w$]+)\s*\]`).exec(text)?.[1];
  const assigned = String.raw`(?:this\.${word}|(?<![\w$.:-])${word}\.value|(?<=[;{>(\n"]\s*)${word}(?= ))\s*=(?![=>])\s*${VALUE}`;
  // A setter that is handed on can be given anything.
  const set = setter && String.raw`(?<![\w$]|,\s*)${escapeRegExp(setter)}\b(?:\(${VALUE})?`;
  const isField = (at: number): boolean =>
    /\bclass\b/.test(text) && /\n(?: {2}| {4}|\t)$/.test(text.slice(Math.max(0, at - 5), at));
  const values = [...text.matchAll(new RegExp(set ?? assigned, 'g'))]
    .filter((match) => set !== undefined || match[0].startsWith('this.') || !isField(match.index))
    .map((match) => match[1]?.trim() ?? '!');
  return new RegExp(String.raw`(?:v-model[\w:.]*|\.sync|\)\]|bind:\w+)=["{]${word}["}]`).test(text) ? ['!'] : values;
}

/** A flag that is later given a computed value can go both ways. */
const startsAsBoolean = (name: string, text: string): boolean =>
  new RegExp(
    String.raw`(?<![\w$.])${escapeRegExp(name)}(?:\s*,\s*[\w$]+\s*\])?\s*[=:]\s*(?:[\w$]+\()?(?:true|false)\b`,
  ).test(text);

function courseOfName(name: string, isNegated: boolean, text: string): Course {
  const values = new Set(valuesOf(name, text));
  const [only] = values;
  if (only === undefined) return 'unknown';
  if (values.size > 1 || only.startsWith('!') || only.includes('=>')) return 'toggles';
  if (!CONSTANT.test(only)) return startsAsBoolean(name, text) ? 'toggles' : 'unknown';
  // What is shown until the flag changes leaves only once.
  return only === 'true' || only === 'false' || isNegated ? 'settles' : 'unknown';
}

export function courseOf(condition: string, text: string): Course {
  const courses = condition.split(/&&|\|\|/).map((part) => {
    const [, not = '', name] = /^[\s(]*(!?)(?:this\.(?:state\.)?)?([\w$]+)\s*(?:[!=]==?.*|\))?\s*$/.exec(part) ?? [];
    return name === undefined ? 'unknown' : courseOfName(name, not !== '', text);
  });
  if (courses.includes('toggles')) return 'toggles';
  if (courses.every((course) => course === 'settles')) return 'settles';
  return courses.includes('settles') ? 'starts' : 'unknown';
}
