import { methodCallsNamed } from '../../model/accesses.js';
import { callSitesOf, returnedBy } from '../../model/calls.js';
import { isDecorated } from '../../model/decorators.js';
import { isSingletonClass, lifetimeOf } from '../../model/lifetimes.js';
import { lookedUpSlot } from '../../model/looked-up.js';
import { requiredModule } from '../../model/modules.js';
import { parameterPlace } from '../../model/origins.js';
import { bindingOf } from '../../model/parameters.js';
import { slotOf, thisAt, thisBinderOf, variableSlot } from '../../model/slots.js';
import {
  asMethodCall,
  type Call,
  callTaking,
  closest,
  contains,
  functionAround,
  isClass,
  keyOf,
  lastName,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import {
  destructuredFrom,
  functionDeclaring,
  initOf,
  isReassigned,
  type Variable,
  variableOf,
} from '../../model/variables.js';
import { callsOf, constructorOf } from '../../project/callers.js';
import { hasLastingInstance, lasts, providedAs } from '../../project/lifetimes.js';
import type { Project } from '../../project/project.js';
import { escapeRegExp } from '../../project/files.js';
import { pathsMentioning } from '../../project/search.js';
import { nodesOf } from '../../project/value.js';
import { codeBehind, functionsBehind, usagesOf, valuesOf } from '../../project/values.js';
import { type Datum, handlerOf, requestDataIn } from './request-data.js';
import { intakeOf, readsRequest } from './request-handlers.js';

const [DEEPEST, MOST_PROVIDERS, MOST_BUILDERS] = [8, 30, 5];

/** A variable of the module, or of a function that sets up the handler in which `use` is. */
export function outlivesRequest(project: Project, variable: Variable, use: Node): boolean {
  const model = project.modelOf(use);
  const [maker, lifetime] = [functionDeclaring(variable), lifetimeOf(model, variableSlot(model, variable))];
  if (!maker || lifetime !== 'closure') return lifetime === 'process';
  let isInHandler = false;
  for (let fn = functionAround(use); fn && fn !== maker; fn = functionAround(fn)) {
    isInHandler ||= readsRequest(model, fn) && intakeOf(project, fn, 0) !== undefined;
  }
  if (!isInHandler || intakeOf(project, maker, 0)) return false;
  // A server that its maker also closes waits for one request, such as a sign-in redirect.
  return !methodCallsNamed(model, 'close').some(
    ({ call }) =>
      contains(maker, call) && usagesOf(project, call).some(({ path }) => /\.(?:create\w*Server|listen)\(/.test(path)),
  );
}

/** A getter's one object, or the entry of a lasting table under a key that is the same for all. */
function givesShared(project: Project, call: Call): boolean {
  const model = project.modelOf(call);
  if (requiredModule(model, call) !== undefined) return true;
  // What is looked up by a request's values is as a rule that request's.
  if (call.arguments[0] && call.arguments[0].type !== T.Literal) return false;
  const code = functionsBehind(project, call.callee);
  if (code.length === 0) return lookedUpSlot(model, call) !== undefined;
  const isEntry = (result: Node): boolean => {
    const slot = slotOf(project.modelOf(result), result);
    return slot?.kind === 'entry' && lifetimeOf(project.modelOf(result), slot) === 'process';
  };
  const results = code.flatMap((fn) => returnedBy(project.modelOf(fn), fn));
  if (results.some(isEntry)) return call.arguments[0]?.type === T.Literal;
  // `if (isServer) return new Client()` gives each request its own.
  return results.length > 0 && results.every((result) => lasts(project, result));
}

/** Whether a `new` is kept beyond its function's run. This spares most classes the walk to their entry points. */
function mayBeKept(project: Project, site: Node): boolean {
  const [model, user] = [project.modelOf(site), userOf(site)];
  const slot = user.type === T.VariableDeclarator ? slotOf(model, user.id) : undefined;
  return slot ? lifetimeOf(model, slot) !== 'call' : user.type !== T.ReturnStatement;
}

/** An injector makes a class anew for each request if anything that it injects, however indirectly, is made so. */
function injectsScoped(project: Project, owner: Node, seen = new Set<Node>()): boolean {
  if (seen.has(owner) || seen.size > MOST_PROVIDERS || !isClass(owner) || !isDecorated(owner)) return false;
  seen.add(owner);
  return (constructorOf(project, owner)?.params ?? [])
    .flatMap((parameter) => nodesOf(valuesOf(project, bindingOf(parameter)), 'instance'))
    .some((injected) => providedAs(project, injected) === 'each' || injectsScoped(project, injected, seen));
}

/** Told from the files' texts, so that the importers of a class that is built in many places, or none, stay closed. */
function mayBeBuiltOnce(project: Project, owner: Node): boolean {
  const name = isClass(owner) ? owner.id?.name : undefined;
  if (name === undefined || !project.codebase) return true;
  const { files } = project.codebase;
  const builds = new RegExp(String.raw`\b(?:new|extends)\s+(?:\w+\.)*${escapeRegExp(name)}\b`);
  const builders = pathsMentioning(project, name).filter((path) =>
    builds.test(path === project.own.path ? project.own.text : files.textOf(path)),
  );
  return builders.length > 0 && builders.length <= MOST_BUILDERS;
}

function hasSharedInstance(project: Project, owner: Node): boolean {
  const mayLast =
    isDecorated(owner) ||
    isSingletonClass(project.modelOf(owner), owner) ||
    (mayBeBuiltOnce(project, owner) && callsOf(project, owner).some((site) => mayBeKept(project, site)));
  return mayLast && hasLastingInstance(project, owner);
}

function isSharedThis(project: Project, node: Node, datum: Datum | undefined, depth: number): boolean {
  const model = project.modelOf(node);
  const [self, method] = [thisAt(model, node), thisBinderOf(node)];
  if (!self || !method) return false;
  if (self.kind !== 'instance' || !self.owner) return lifetimeOf(model, self) === 'process';
  if (keyOf(method.parent ?? method) === 'constructor') return false;
  // A method that sets up a handler has one `this` for all the requests to it.
  const handler = datum && handlerOf(datum);
  if (
    handler &&
    callTaking(handler) &&
    closest(handler, (at) => at === method) &&
    hasLastingInstance(project, self.owner)
  )
    return true;
  const entering = datum?.calls.find((call) => codeBehind(project, call.callee).includes(method));
  const receiver = entering && asMethodCall(entering)?.object;
  if (entering && !receiver) return false;
  if (datum && injectsScoped(project, self.owner)) return false;
  return hasSharedInstance(project, self.owner) && (!receiver || isShared(project, receiver, datum, depth + 1));
}

/**
 * Whether all requests get the same object from an expression. With a datum, on the way that it has come: a class may
 * have one shared instance and others for single requests.
 */
export function isShared(project: Project, expression: Node, datum?: Datum, depth = 0): boolean {
  const [model, node] = [project.modelOf(expression), unwrap(expression)];
  const isIn = (inner: Node | undefined): boolean => inner !== undefined && isShared(project, inner, datum, depth + 1);
  if (depth > DEEPEST) return false;
  if (node.type === T.ThisExpression) return isSharedThis(project, node, datum, depth);
  if (node.type === T.AwaitExpression) return isIn(node.argument);
  if (node.type === T.CallExpression) return givesShared(project, node);
  if (node.type === T.MemberExpression) {
    const key = keyOf(node);
    const isApplication =
      (key === 'app' || key === 'server') && requestDataIn(project, node.object).some(({ part }) => part === 'request');
    return key !== undefined && (isApplication || isIn(node.object));
  }
  const variable = variableOf(model, node);
  if (!variable) return /^(?:global|globalThis|process)$/.test(lastName(node) ?? '');
  if (outlivesRequest(project, variable, node)) return true;
  const place = parameterPlace(variable);
  if (place)
    return callSitesOf(model, place.fn).some(
      (call) => (!datum || datum.calls.includes(call)) && isIn(call.arguments[place.index]),
    );
  return !isReassigned(variable) && isIn(destructuredFrom(variable)?.from ?? initOf(variable));
}
