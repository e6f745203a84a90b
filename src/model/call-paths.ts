import type { Model } from './model.js';
import { keyOf, lastName, type Node, T, unwrap } from './syntax.js';
import { valueOf } from './variables.js';

function wordFor(model: Model, argument: Node): string {
  const value = valueOf(model, argument);
  if (value.type === T.ArrayExpression && value.elements.length === 0) return '[]';
  if (value.type === T.TemplateLiteral) return value.quasis[0]?.value.raw ?? '_';
  if (value.type === T.Literal) return String(value.value);
  // `Scope.REQUEST`, and the globals in `$(window)` and `$(document.body)`
  const name = lastName(value) ?? '';
  return /^(?:[A-Z_]+|window|document|body)$/.test(name) ? name : '_';
}

function wordsFor(model: Model, argument: Node): string[] {
  const value = valueOf(model, argument);
  if (value.type !== T.ObjectExpression) return [wordFor(model, unwrap(argument))];
  return value.properties
    .slice(0, 12)
    .flatMap((part) => (part.type === T.Property ? `${keyOf(part) ?? '_'}:${wordFor(model, part.value)}` : []));
}

/** A call's step in a library path: its constant arguments and options, in brackets. */
export function stepOfCall(model: Model, { arguments: given }: { readonly arguments: readonly Node[] }): string {
  const words = given.flatMap((argument) => wordsFor(model, argument));
  return `(${words.map((word) => `${word.slice(0, 40).replace(/[^\w:/[\]-]/g, '_')};`).join('')})`;
}
