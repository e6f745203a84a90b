import { typeOfVariable } from '../../model/annotations.js';
import { isSingletonClass } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { parameterPlace } from '../../model/origins.js';
import { thisAt } from '../../model/slots.js';
import {
  asMethodCall,
  callOf,
  closest,
  contains,
  functionAround,
  isFunction,
  type Node,
  T,
  userOf,
} from '../../model/syntax.js';
import { isBound } from '../../model/values.js';
import {
  functionDeclaring,
  isReassigned,
  mentionsOf,
  valueOf,
  type Variable,
  variableOf,
  variablesIn,
} from '../../model/variables.js';
import { replace } from '../edits.js';
import { refuse } from '../rewrite.js';
import type { Plan } from './plan.js';
import { statementHolding } from './route.js';
import { simpleStatementAround } from './site.js';

/** The parameter that a closure or a `bind` wraps, if nothing else of that call goes into it. */
export function wrappedParameter(model: Model, stored: Node): Variable | undefined {
  const wrapper = valueOf(model, stored);
  const locals = variablesIn(model, wrapper)
    .map(({ variable }) => variable)
    .filter((variable) => functionDeclaring(variable) && !variable.identifiers.some((name) => contains(wrapper, name)));
  const [only, other] = new Set(locals);
  const { owner } = thisAt(model, stored) ?? {};
  const isShared =
    model.nodes(T.ThisExpression, wrapper).length === 0 || (owner !== undefined && isSingletonClass(model, owner));
  if (!only || other || !isShared || isReassigned(only) || parameterPlace(only)?.fn !== functionAround(stored))
    return undefined;
  const isListener = mentionsOf(model, only).some(
    (use) => contains(wrapper, use) && (callOf(use) ?? isBound(userOf(userOf(use)))),
  );
  return isListener && (isFunction(wrapper) || isBound(wrapper)) ? only : undefined;
}

/** What a removal looks for: its function's one parameter, or a new wrapper of it. */
function soughtIn(model: Model, removal: Node): { node: Node; name: string } {
  const fn = functionAround(removal);
  const [parameter, other] = fn?.params ?? [];
  const variable = parameter && !other ? variableOf(model, parameter) : undefined;
  const [use, again] = variable ? mentionsOf(model, variable) : [];
  if (!variable || !use || again) refuse('its removal does not take just the listener');
  const bound = asMethodCall(userOf(userOf(use)));
  const closure = callOf(use) && closest(use, isFunction);
  return {
    node: bound?.method === 'bind' ? bound.call : closure && closure !== fn ? closure : use,
    name: variable.name,
  };
}

/** Notes what is stored for each listener, so that a removal which is given the listener finds that. */
export function mendByTable(plan: Plan, stored: Node, removal: Node): void {
  const { model } = plan;
  const parameter = wrappedParameter(model, stored) ?? refuse('what it stores depends on more than the listener');
  const sought = soughtIn(model, removal);
  const type = typeOfVariable(model, parameter);
  const isWrittenOut = !variableOf(model, stored);
  const isTyped = plan.isTyped(stored);
  const wrapper = valueOf(model, stored);
  if (isTyped && (!type || (isFunction(wrapper) && wrapper.params.length > 0)))
    refuse('the type of what it stores is not known');

  const top = statementHolding(model.statements, stored) ?? refuse('it is not part of the script');
  const table = plan.variable(top, 'wrappers');
  const types =
    type && isTyped ? `<${model.textOf(type)}, ${isFunction(wrapper) ? '() => void' : model.textOf(type)}>` : '';
  plan.before(top, [plan.statement(`const ${table} = new WeakMap${types}()`), '']);
  const place = simpleStatementAround(stored);
  const name = isWrittenOut ? plan.variable(place, 'wrapper') : model.textOf(stored);
  const declaration = isWrittenOut ? [`const ${name} = ${plan.moved(stored, plan.indentOf(place))}`] : [];
  plan.directlyBefore(
    place,
    [...declaration, `${table}.set(${parameter.name}, ${name})`].map((code) => plan.statement(code)),
  );
  if (isWrittenOut) plan.add(replace(stored, name));
  // For a listener that was never added, the listener itself matches nothing, where `undefined` may match everything.
  const fallback = isTyped && isFunction(wrapper) ? '(() => {})' : sought.name;
  const found = `${table}.get(${sought.name}) ?? ${fallback}`;
  plan.add(replace(sought.node, userOf(sought.node).type === T.BinaryExpression ? `(${found})` : found));
}
