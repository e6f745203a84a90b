import type { Model } from '../../model/model.js';
import { baseOf, type Call, isFunction, keyOf, type Node, T, userOf } from '../../model/syntax.js';
import { functionDeclaring, mentionsOf, valueOf, variableOf } from '../../model/variables.js';
import type { Subscription } from './adders.js';

// What the arguments beside a listener say: its event and its options.

/** What a listener option is given, if it is written out. */
function optionOf(model: Model, call: Call, listener: Node, name: string): Node | 'unknown' | undefined {
  const options = call.arguments[call.arguments.indexOf(listener as Call) + 1];
  const value = options && valueOf(model, options);
  if (!value || isFunction(value) || value.type === T.ThisExpression) return undefined;
  if (value.type === T.Literal) return name === 'capture' ? value : undefined;
  if (value.type !== T.ObjectExpression || value.properties.some(({ type }) => type === T.SpreadElement))
    return 'unknown';
  const property = value.properties.find((candidate) => keyOf(candidate) === name);
  return property?.type === T.Property ? property.value : undefined;
}

export function captureOf(model: Model, call: Call, listener: Node): boolean | undefined {
  const option = optionOf(model, call, listener, 'capture');
  if (!option) return false;
  return option !== 'unknown' && option.type === T.Literal ? option.value === true : undefined;
}

/** Whether its options end a subscription: `once`, a signal that something may abort, or a list of disposables. */
export function endsByOption(model: Model, { call, listener }: Subscription): boolean {
  const [once, signal] = ['once', 'signal'].map((name) => optionOf(model, call, listener, name));
  if (once || call.arguments.length > call.arguments.indexOf(listener as Call) + 2) return true;
  if (!signal || signal === 'unknown') return false;
  const made = baseOf(valueOf(model, signal));
  const controller = variableOf(model, made);
  if (!controller || !functionDeclaring(controller) || valueOf(model, made).type !== T.NewExpression) return true;
  return mentionsOf(model, controller).some((mention) => keyOf(userOf(mention)) !== 'signal');
}

/** The event that a call names, where that is the same each time: a string, or the spelling of a constant. */
export function eventOf(model: Model, call: Call, source?: Node): { name: string; isString: boolean } | undefined {
  const values = call.arguments.map((argument) => valueOf(model, argument));
  const text = values.find((value) => value.type === T.Literal && typeof value.value === 'string');
  if (text) return { name: text.value, isString: true };
  const [first] = call.arguments;
  const variable = first && first !== source ? variableOf(model, baseOf(first)) : undefined;
  const isConstant = first && variable?.defs[0]?.parent?.type === T.ImportDeclaration;
  return isConstant ? { name: model.textOf(first), isString: false } : undefined;
}

export function isOtherEvent(model: Model, { call, source }: Subscription, removal: Call): boolean {
  const [added, removed] = [eventOf(model, call, source), eventOf(model, removal)];
  if (!added || added.isString !== removed?.isString) return false;
  // jQuery takes lists of events, and removes by namespace: `off('.menu')`.
  const names = ({ name }: typeof added): string[] => (added.isString ? name.split(/[\s.]/).filter(Boolean) : [name]);
  return !names(added).some((name) => names(removed).includes(name));
}
