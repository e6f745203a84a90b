import { bridgedBy } from '../../findings/retention/bridges.js';
import { librariesOf } from '../../libraries/lookup.js';
import { oppositesOf, type Undoing, undoingOf } from '../../libraries/undoing.js';
import { methodCallsNamed } from '../../model/accesses.js';
import { invocationOf, returnedBy } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  functionAround,
  type FunctionNode,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isBound } from '../../model/values.js';
import { isGlobalNamed, mentionsOf, valueOf, type Variable, variableOf } from '../../model/variables.js';
import { memberOf } from '../../project/members.js';
import type { Project } from '../../project/project.js';
import { nodesOf, type Value } from '../../project/value.js';
import { functionsBehind, usagesOf, valuesOf } from '../../project/values.js';
import { refuse } from '../rewrite.js';
import type { Addition } from './addition.js';
import type { Plan } from './plan.js';

/** An addition, and how it is undone. */
export interface Subscription extends Addition {
  readonly undoing: Undoing;
  /** Where it is undone by another call: that call's method, and how many of the same arguments it takes. */
  readonly opposite?: { readonly method: string; readonly count: number };
  /** Whether undoing it does nothing when the listener is not there. */
  readonly isTolerant?: boolean;
}

function parameterAt(model: Model, fn: FunctionNode, index: number): Variable | undefined {
  const parameter = parametersOf(fn)[index];
  return parameter && variableOf(model, bindingOf(parameter));
}

/** How the result of a function of the project undoes it, if it does on every way out. */
function undoingByResult(project: Project, adder: FunctionNode, depth = 0): Undoing | undefined {
  const model = project.modelOf(adder);
  const kinds = returnedBy(model, adder).map((result): Undoing | undefined => {
    const value = valueOf(model, result);
    if (isFunction(value)) return 'call';
    if (value.type === T.ObjectExpression) {
      return (['unsubscribe', 'dispose', 'remove'] as const).find((name) =>
        value.properties.some((each) => keyOf(each) === name),
      );
    }
    if (value.type !== T.CallExpression || depth > 2) return undefined;
    const [inner] = functionsBehind(project, value.callee);
    const kind = inner ? undoingByResult(project, inner, depth + 1) : libraryUndoing(project, value);
    return kind && /^(?:call|unsubscribe|dispose|remove)$/.test(kind) ? kind : undefined;
  });
  return !adder.async && kinds.every((kind) => kind === kinds[0]) ? kinds[0] : undefined;
}

function libraryUndoing(project: Project, call: Call): Undoing | undefined {
  const kinds = usagesOf(project, call).map(undoingOf);
  return kinds.every((kind) => kind === kinds[0]) ? kinds[0] : undefined;
}

/** `list.splice(list.indexOf(x), 1)` with no check removes the last of the list when `x` is not there. */
const isTolerant = (code: string): boolean => !code.includes('splice') || /-\s?1\b|[<>]=?\s?0|>>>|~/.test(code);

/** What else the object or module of a function offers. */
function holdersOf(project: Project, { source }: Addition, adder: FunctionNode): readonly Value[] {
  return source ? valuesOf(project, source) : [{ kind: 'module', model: project.modelOf(adder) }];
}

/** Whether a function only ever calls its parameter from a closure, so that it is the closure that gets stored. */
function wraps(model: Model, adder: FunctionNode, parameter: Variable): boolean {
  const mentions = mentionsOf(model, parameter);
  return mentions.every((use) => (functionAround(use) !== adder && invocationOf(use)) ?? isBound(userOf(userOf(use))));
}

/** The function beside `adder` that takes the same arguments up to the listener, and looks at the listener. */
function ownOpposite(project: Project, addition: Addition, adder: FunctionNode): Subscription | undefined {
  const model = project.modelOf(adder);
  const index = addition.call.arguments.findIndex((argument) => argument === addition.listener);
  const taken = parameterAt(model, adder, index);
  const isTokenGiven = returnedBy(model, adder).some(
    (result) => ![T.ThisExpression, T.CallExpression].includes(unwrap(result).type),
  );
  if (!taken || isTokenGiven || wraps(model, adder, taken)) return undefined;
  for (const method of [...oppositesOf(addition.method), 'off', 'unsubscribe', 'removeListener']) {
    const members = holdersOf(project, addition, adder).flatMap((holder) => memberOf(project, holder, method));
    const remover = nodesOf(members, 'made').find(isFunction);
    const home = remover && project.modelOf(remover);
    const sought = remover && home && parameterAt(home, remover, index);
    if (!sought || mentionsOf(home, sought).length === 0) continue;
    if (!oppositesOf(addition.method).includes(method) && !sharesStore(model, adder, remover)) continue;

    return {
      ...addition,
      undoing: 'opposite',
      opposite: { method, count: Math.min(addition.call.arguments.length, parametersOf(remover).length) },
      isTolerant: isTolerant(home.textOf(remover)),
    };
  }
  return undefined;
}

/** Whether a remover of another name works on what the adder fills. */
function sharesStore(model: Model, adder: FunctionNode, remover: FunctionNode): boolean {
  const filled = ['push', 'add', 'unshift']
    .flatMap((name) => methodCallsNamed(model, name))
    .filter(({ call }) => functionAround(call) === adder);
  return filled.some(({ object }) => model.text.slice(...remover.range).includes(model.textOf(object)));
}

/** Where an object comes from, as far as that tells two of one name apart: a member of `window`, or a package. */
function originOf(project: Project, node: Node): string {
  const model = project.modelOf(node);
  const value = valueOf(model, node);
  if (isGlobalNamed(model, baseOf(value), 'window', 'globalThis')) return model.textOf(value).replaceAll('?', '');
  return usagesOf(project, node)
    .map(({ source, path }) => source + path)
    .join();
}

/** The opposite that the project calls, with a listener, on something of the same name and origin. */
function habitualOpposite({ context, model }: Plan, { source, method, call }: Addition): string | undefined {
  const name = source && lastName(source);
  const isSame = (other: Node): boolean =>
    lastName(other) === name && originOf(context.project, other) === originOf(context.project, source ?? call);
  const isUsedIn = (file: Model, opposite: string): boolean =>
    methodCallsNamed(file, opposite).some(
      (other) => other.call.arguments.length === call.arguments.length && isSame(other.object),
    );
  if (name === undefined) return undefined;
  const opposites = oppositesOf(method);
  return (
    opposites.find((opposite) => isUsedIn(model, opposite)) ??
    opposites.find((opposite) =>
      context.survey?.filesMentioning(`.${opposite}`).some((file) => isUsedIn(file, opposite)),
    )
  );
}

/** A stream by its operators or by the custom of a closing `$`, where nothing in sight says otherwise. */
const looksLikeStream = ({ source, method }: Addition): boolean =>
  method === 'subscribe' &&
  source !== undefined &&
  (asMethodCall(source)?.method === 'pipe' || (lastName(source) ?? '').endsWith('$'));

function withOpposite(plan: Plan, addition: Addition, undoing: Undoing, method?: string): Subscription {
  const { call, listener } = addition;
  const isOld = undoing === 'node' && addition.method === 'on' && !plan.model.text.includes('.off(');
  const opposite = method ?? (isOld ? 'removeListener' : oppositesOf(addition.method)[0]) ?? '';
  const upToListener = call.arguments.findIndex((argument) => argument === listener) + 1;
  if (undoing === 'jquery' && upToListener > 2 && addition.eventName === undefined)
    refuse('it passes data, which `off` does not take');
  const count = undoing === 'opposite' ? call.arguments.length : upToListener;
  return { ...addition, undoing, opposite: { method: opposite, count }, isTolerant: true };
}

/** Whether the page's types say that a preload script's function returns a remover, or are taken from that script. */
function isRemoverDeclared({ context: { survey } }: Plan, method: string, home: Model): boolean {
  const declared = new RegExp(
    String.raw`\b${method.replaceAll('$', '\\$')}\b[^;\n]*(?:\n[^;{}]*?)??\)\s*(?:=>|:)\s*\(?\(\) => (?:void|[\w.]*IpcRenderer)\b(?! *[\w(])`,
  );
  return (
    home.nodes(T.TSTypeQuery).length > 0 ||
    [declared, /\binterface Window\b[^}]*\btypeof\b/].some((pattern) => survey?.filesMatching(pattern).length)
  );
}

/** A function is copied as it crosses Electron's bridge, so only a remover from the other side finds it again. */
function acrossBridge(plan: Plan, addition: Addition, adder: FunctionNode): Subscription {
  const { project } = plan.context;
  if (undoingByResult(project, adder) !== 'call')
    refuse('the preload script returns no remover, and no other removal can match across the bridge');
  if (plan.isTyped(addition.call) && !isRemoverDeclared(plan, addition.method, project.modelOf(adder)))
    refuse('its type on `window` does not say that it returns a remover');
  return { ...addition, undoing: 'call', isTolerant: true };
}

/** Finds how an addition is undone: from the function's own code, from its library, or from the project's habit. */
export function subscriptionOf(plan: Plan, addition: Addition): Subscription | undefined {
  const { project } = plan.context;
  const adders = functionsBehind(project, addition.call.callee);
  const [adder] = adders;
  if (adder) {
    if (adders.length > 1) return undefined;
    const undoing = undoingByResult(project, adder);
    return undoing
      ? { ...addition, undoing, isTolerant: isTolerant(project.modelOf(adder).textOf(adder)) }
      : ownOpposite(project, addition, adder);
  }
  const [bridged] = bridgedBy(project, addition.call);
  if (bridged) return acrossBridge(plan, addition, bridged);
  const known = libraryUndoing(project, addition.call);
  if (known)
    return /^(?:dom|node|opposite|jquery)$/.test(known)
      ? withOpposite(plan, addition, known)
      : { ...addition, undoing: known, isTolerant: true };
  if (addition.method === 'addEventListener') {
    // It may be a look-alike that counts each addition, and so gets none of the leeway of a real target.
    const isForeign = usagesOf(project, addition.call).some(({ source }) => librariesOf(source).length === 0);
    return isForeign && !habitualOpposite(plan, addition) ? undefined : withOpposite(plan, addition, 'opposite');
  }
  if (looksLikeStream(addition)) return { ...addition, undoing: 'unsubscribe', isTolerant: true };
  const habit = habitualOpposite(plan, addition);
  return habit === undefined ? undefined : withOpposite(plan, addition, 'node', habit);
}
