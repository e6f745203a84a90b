import { initialOf } from '../model/declarations.js';
import type { Model } from '../model/model.js';
import { objectOf } from '../model/slots.js';
import {
  asMethodCall,
  callTaking,
  isFunction,
  keyOf,
  methodCallOn,
  type Node,
  T,
  userOf,
  wrapped,
} from '../model/syntax.js';
import { usesOfVariable, variableOf } from '../model/variables.js';
import type { Project } from './project.js';
import { usesOf } from './uses.js';
import { madeBehind } from './values.js';

/** The table that a value is put into: `{ key: VALUE }`, `table[key] = VALUE` or `table.set(key, VALUE)`. */
function tablesHolding(project: Project, value: Node): Node[] {
  const [user, taker] = [userOf(value), asMethodCall(callTaking(value) ?? value)];
  if (user.type === T.Property) return user.value === wrapped(value) ? [user.parent] : [];
  if (user.type === T.AssignmentExpression && user.left.type === T.MemberExpression && user.left.computed)
    return madeBehind(project, user.left.object);
  if (taker?.method !== 'set' || taker.call.arguments[1] !== wrapped(value)) return [];
  const model = project.modelOf(value);
  const slot = objectOf(model, taker.object);
  const made = slot && initialOf(model, slot);
  return made ? [made] : [];
}

/** `value` in `for (const [key, value] of ENTRIES)` and `ENTRIES.forEach(([key, value]) => ...)` */
function valuesAmong(model: Model, entries: Node): readonly Node[] {
  const [user, callback] = [userOf(entries), methodCallOn(entries)?.call.arguments[0]];
  const declared = user.type === T.ForOfStatement && user.left.type === T.VariableDeclaration ? user.left : undefined;
  const pair = isFunction(callback) ? callback.params[0] : declared?.declarations[0].id;
  const name = pair?.type === T.ArrayPattern ? pair.elements[1] : undefined;
  const variable = name && variableOf(model, name);
  return variable ? usesOfVariable(model, variable) : [];
}

function picksFrom(project: Project, table: Node): readonly Node[] {
  const [model, user, link, taker] = [project.modelOf(table), userOf(table), methodCallOn(table), callTaking(table)];
  if (link?.method === 'get') return usesOf(project, link.call).nodes;
  if (user.type === T.MemberExpression && user.object === wrapped(table) && keyOf(user) === undefined)
    return usesOf(project, user).nodes;
  return taker && model.textOf(taker.callee) === 'Object.entries' ? valuesAmong(model, taker) : [];
}

/** The expressions that may stand for a value, because they take an entry of its table by a key that is computed. */
export const picksOf = (project: Project, value: Node): Node[] =>
  tablesHolding(project, value)
    .flatMap((table) => usesOf(project, table).nodes)
    .flatMap((table) => picksFrom(project, table));
