import { writesInside } from '../../model/accesses.js';
import { callSitesOf, returnedBy } from '../../model/calls.js';
import { commentAbove } from '../../model/comments.js';
import { runsOnce } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { parameterPlace } from '../../model/origins.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  contains,
  functionAround,
  lastName,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { valueOf, variableOf } from '../../model/variables.js';
import { classConstructedBy } from '../../project/callers.js';
import { componentAround } from '../../project/components.js';
import type { Project } from '../../project/project.js';
import { functionsBehind } from '../../project/values.js';
import { judged } from '../evidence.js';
import type { Finding, Switches } from '../finding.js';
import { isFunctionLike, maySubscribe, roleByName, type Subscription, subscriptionAt } from './adders.js';
import { isLastingTarget, outlives, waitsInVain } from './event-sources.js';
import { evidenceFor, evidenceOfIntent, hasOwner } from './listener-owners.js';
import { listenerStoresIn } from './listener-stores.js';
import { deadHookOf, faultInFile, faultOf, goesElsewhere } from './removals.js';
import { isResultLost, returnerOf } from './removers.js';

/** Whether the function that keeps a listener also sees to its removal, and does not hand that to its caller. */
function removesUnasked(model: Model, keeping: Node): boolean {
  const fn = functionAround(keeping) ?? keeping;
  const isShrinking = (call: Call): boolean =>
    roleByName(call) === 'removes' || /^(?:splice|filter)$/.test(lastName(call.callee) ?? '');
  const removals = [
    ...model.nodes(T.CallExpression, fn).filter(isShrinking),
    ...writesInside(model, fn).flatMap(({ how, node }) => (how === 'delete' ? node : [])),
  ];
  const isHandedBack = (node: Node): boolean => {
    const around = functionAround(node);
    if (!around || around === fn || callSitesOf(model, around).length > 0) return false;
    return returnerOf(model, node) === fn || isHandedBack(around);
  };
  return removals.some((removal) => !isHandedBack(removal));
}

/** Whether the removal is up to the caller. Where the function that it calls offers none, the fault is that function's. */
function isCallersToRemove(project: Project, { inner, isBridged }: Subscription): boolean {
  if (!inner) return true;
  const node = 'call' in inner ? inner.call : inner.node;
  const model = project.modelOf(node);
  if (removesUnasked(model, node)) return false;
  if (isBridged) return true;
  if (!('call' in inner)) return !listenerStoresIn(project, model).some(({ store }) => store.write === inner);
  if (!isCallersToRemove(project, inner)) return false;
  if (!isResultLost(project, inner.call)) return isOnlyReturned(model, inner.call);
  if (goesElsewhere(project, inner)) return false;
  return lastName(inner.call.callee) === 'push' || !faultInFile(project, inner) || !outlives(project, inner.source);
}

function isOnlyReturned(model: Model, call: Call): boolean {
  const fn = functionAround(call);
  return fn !== undefined && returnedBy(model, fn).some((result) => valueOf(model, result) === call);
}

/** The subscription that a call makes, if it is to something lasting and the means to undo it is dropped. */
function droppedAt(project: Project, call: Call): Subscription | undefined {
  const model = project.modelOf(call);
  if (!maySubscribe(project, call) || runsOnce(model, call) || !isResultLost(project, call)) return undefined;
  // A comment says what a rewrite did to a source that is out of sight.
  const added = /\bweakly\b/i.test(commentAbove(model, call)) ? undefined : subscriptionAt(project, call);
  if (!added?.inner || added.listener.type === T.ThisExpression) return added;
  // The project's own collections also keep what is no listener.
  return isFunctionLike(project, added.listener) || functionsBehind(project, added.listener).length > 0
    ? added
    : undefined;
}

/** Whether a call, seen from its own file alone, looks like a listener that is never removed. */
export function isLeftOn(project: Project, node: Node): boolean {
  if (node.type !== T.CallExpression || roleByName(node) !== 'adds') return false;
  const added = droppedAt(project, node);
  return added !== undefined && faultInFile(project, added) !== undefined && hasOwner(project, added);
}

function labelOf(model: Model, source: Node): string {
  const piped = asMethodCall(source);
  if (piped?.method === 'pipe') return labelOf(model, piped.object);
  const text = model.textOf(unwrap(source));
  return text === 'addEventListener'
    ? 'window'
    : text.replace(/\((?!(?:window|document)\)$)[^]*\)/, '()').replace(/[\s`]+/g, '');
}

/** A function that adds to a target that it is given, as a rule an element, is judged where it is called. */
function isOnGivenTarget(model: Model, { call, source }: Subscription): boolean {
  const variable = variableOf(model, baseOf(valueOf(model, source)));
  const fn = variable && parameterPlace(variable)?.fn;
  return lastName(call.callee) === 'addEventListener' && fn !== undefined && !classConstructedBy(fn);
}

const staysOn = (project: Project, { call, source }: Subscription): boolean =>
  outlives(project, source) && (lastName(call.callee) !== 'addEventListener' || isLastingTarget(project, source));

/** The listeners that this file adds to something long-lived and never gets off again. */
export function lastingSubscriptions(project: Project, switches: Switches): Finding[] {
  const model = project.own;
  const reported: { text: string; component: Node | undefined }[] = [];
  return model.nodes(T.CallExpression).flatMap((call) => {
    const added = droppedAt(project, call);
    if (!added || isOnGivenTarget(model, added) || !faultInFile(project, added) || !staysOn(project, added)) return [];
    const fault = isCallersToRemove(project, added) ? faultOf(project, added) : undefined;
    if (!fault) return [];
    // Adding again where a removal was meant is one fault, not two.
    const [text, component] = [model.textOf(call), componentAround(project, call)];
    if (component && reported.some((other) => other.text === text && other.component === component)) return [];
    const named = project.modelOf(added.source) === model && contains(call, added.source) ? added.source : undefined;
    const slot = labelOf(model, named ?? asMethodCall(call)?.object ?? call.callee);
    const includeLatent = switches.includeLatent && (fault !== 'neverRemoved' || hasOwner(project, added));
    const isInVain = model.nodes(T.CallExpression, call.callee).some((operator) => waitsInVain(project, operator));
    const data = { slot, ...(fault === 'deadHook' && { hook: deadHookOf(project, added) ?? '' }) };
    const finding = { messageId: isInVain ? 'neverFires' : fault, node: call, data };
    const found = judged(project, { includeLatent }, finding, () => {
      const evidence = evidenceFor(project, added);
      return evidence === 'latent' && fault !== 'neverRemoved' ? evidenceOfIntent(project, added) : evidence;
    });
    if (found.length > 0) reported.push({ text, component });
    return found;
  });
}
