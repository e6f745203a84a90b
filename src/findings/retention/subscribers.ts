import { callSitesOf, invocationOf, nameOfFunction, returnedBy } from '../../model/calls.js';
import { isConstructorOf } from '../../model/declarations.js';
import { classBuiltBy, isComponentClass, isComponentFunction, lifetimeOf, runsOnce } from '../../model/lifetimes.js';
import { type Model, scriptAround } from '../../model/model.js';
import { parameterPlace } from '../../model/origins.js';
import { thisAt, variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  closest,
  contains,
  functionAround,
  isClass,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { functionDeclaring, initOf, valueOf, variableOf, variablesIn } from '../../model/variables.js';
import { LISTENER_VERBS } from './listener-stores.js';
import { optionsAround } from './ui-instances.js';
import { uiNamed } from './ui-types.js';
import { handedUi } from './ui-values.js';

/** What frameworks call the one component that is mounted for good. */
const ROOT_COMPONENT = /^(?:App|Root|AppRoot|MyApp)(?:Component|Layout)?$/;
const ROOT_FILE =
  /(?:^|[\\/])(?:[Aa]pp\.(?:vue|svelte|component\.ts)|routes[\\/]\+layout\.svelte|layouts[\\/]default\.vue)$/;

/** The component that code belongs to: its class, function, options object or script. A root component has none. */
export function componentAround(model: Model, node: Node): Node | undefined {
  if (ROOT_FILE.test(model.path)) return undefined;
  const around = closest(
    node,
    (at) =>
      (isClass(at) && isComponentClass(at) && thisAt(model, node)?.kind !== 'static') ||
      (isFunction(at) && isComponentFunction(model, at)),
  );
  const name = isFunction(around) ? nameOfFunction(model, around) : isClass(around) ? around.id?.name : undefined;
  if (ROOT_COMPONENT.test(name ?? '')) return undefined;
  return around ?? optionsAround(node) ?? (scriptAround(model, node)?.perComponent ? model.program : undefined);
}

/** Whether a listener is made anew for each component, and so pins the one that it was made for. */
export function belongsToComponent(model: Model, listener: Node, component: Node): boolean {
  const node = valueOf(model, listener);
  const isOwn = (part: Node): boolean => {
    const base = baseOf(part);
    const variable = variableOf(model, base);
    if (!variable) return base.type === T.ThisExpression;
    const declaring = functionDeclaring(variable);
    if (declaring) return contains(component, declaring) && !contains(node, declaring);
    return lifetimeOf(model, variableSlot(model, variable)) === 'component';
  };
  const bound = asMethodCall(node);
  if (bound?.method === 'bind') return bound.call.arguments.some(isOwn);
  if (node.type === T.CallExpression) {
    const wrapped = /^(?:debounce|throttle|useCallback)$/.test(lastName(node.callee) ?? '')
      ? node.arguments[0]
      : undefined;
    return wrapped !== undefined && belongsToComponent(model, wrapped, component);
  }
  if (node.type === T.ThisExpression || node.type === T.MemberExpression) return baseOf(node).type === T.ThisExpression;
  if (!isFunction(node) && node.type !== T.ObjectExpression) return node.type === T.Identifier && isOwn(node);
  if (!contains(component, node)) return false;
  return model.nodes(T.ThisExpression, node).length > 0 || variablesIn(model, node).some(({ node: use }) => isOwn(use));
}

/** Whether a closure uses UI that its function was handed, or a window that its function opened. */
export function capturesUi(model: Model, listener: Node): boolean {
  const fn = valueOf(model, listener);
  if (!isFunction(fn)) return false;
  return variablesIn(model, fn).some(({ variable, node }) => {
    const declaring = functionDeclaring(variable);
    if (!declaring || contains(fn, declaring) || lifetimeOf(model, variableSlot(model, variable)) === 'process')
      return false;
    const made = initOf(variable);
    if (made?.type === T.NewExpression)
      return /Window$/.test(model.textOf(made.callee)) && uiNamed(model, made.callee) !== undefined;
    return parameterPlace(variable) !== undefined && handedUi(model, node) === 'element';
  });
}

/** Whether a subscribing function wraps the listener that it is handed, which its caller therefore cannot remove. */
export function wrapsCallersListener(model: Model, listener: Node): boolean {
  const fn = unwrap(listener);
  const taker = functionAround(fn);
  if (!isFunction(fn) || !taker || !LISTENER_VERBS.test(nameOfFunction(model, taker) ?? '')) return false;
  return variablesIn(model, fn).some(
    ({ variable, node }) =>
      taker.params.some((parameter) => parameter === variable.identifiers[0]) && invocationOf(node),
  );
}

const TEARDOWN = /^(?:close|destroy|dispose|teardown)$/;

/** Whether a constructor's listener holds an object that a factory hands out, and that its taker is meant to close. */
export function pinsClosableInstance(model: Model, call: Node, listener: Node): boolean {
  const [fn, self] = [functionAround(call), thisAt(model, call)];
  const owner = self?.owner;
  if (!fn || !isClass(owner) || !self || !isConstructorOf(fn, self) || lifetimeOf(model, self) === 'process')
    return false;
  if (!owner.body.body.some((member) => TEARDOWN.test(keyOf(member) ?? ''))) return false;
  const isHandedOut = (made: Node): boolean => {
    const factory = classBuiltBy(model, made) === owner ? functionAround(made) : undefined;
    if (!factory || !returnedBy(model, factory).some((result) => valueOf(model, result) === made)) return false;
    const calls = callSitesOf(model, factory);
    return calls.length !== 1 || !calls.every((only) => runsOnce(model, only));
  };
  return (
    model.nodes(T.ThisExpression, valueOf(model, listener)).length > 0 && model.nodes(T.NewExpression).some(isHandedOut)
  );
}
