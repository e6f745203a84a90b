import { REQUEST_PARTS, RESPONSE_METHODS } from '../libraries/http.js';
import { matches } from '../libraries/patterns.js';
import type { Model } from './model.js';
import { bindingOf, parametersOf } from './parameters.js';
import { callOf, callTaking, type FunctionNode, keyOf, methodCallOn, type Node, userOf } from './syntax.js';
import { mentionsOf, variableOf } from './variables.js';

export function usesOfParameter(model: Model, parameter: Node | undefined): readonly Node[] {
  const variable = parameter && variableOf(model, bindingOf(parameter));
  return variable ? mentionsOf(model, variable) : [];
}

/**
 * It answers through its second parameter, as handlers in the style of Express do, or hands on through its third. A
 * browser router's guard does that too, but finds no visitor or application in its first.
 */
export function actsAsHandler(model: Model, fn: FunctionNode): boolean {
  const [request, response, next] = parametersOf(fn).map((parameter) => usesOfParameter(model, parameter));
  const isOfServer = (use: Node): boolean => matches(`app ${REQUEST_PARTS.visitor ?? ''}`, keyOf(userOf(use)) ?? '');
  if (response?.some((use) => matches(RESPONSE_METHODS, methodCallOn(use)?.method ?? ''))) return true;
  return next?.some((use) => callOf(use) ?? callTaking(use)) === true && request?.some(isOfServer) === true;
}
