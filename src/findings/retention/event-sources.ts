import { PAGE_TARGETS } from '../../libraries/dom.js';
import { GLOBAL } from '../../libraries/lookup.js';
import { matches } from '../../libraries/patterns.js';
import { writesOf } from '../../model/accesses.js';
import { returnedBy } from '../../model/calls.js';
import { isConstructorOf, valuesHeldBy } from '../../model/declarations.js';
import { latchesOver } from '../../model/once.js';
import { parameterPlace } from '../../model/origins.js';
import { childOf, instanceOf, rootOf, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  functionAround,
  keyOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  type TSESTree,
  unwrap,
} from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { isClear } from '../../model/values.js';
import { destructuredFrom, functionDeclaring, valueOf, variableOf } from '../../model/variables.js';
import { argumentsFor } from '../../project/callers.js';
import { lasts, runsJustOnce } from '../../project/lifetimes.js';
import { type Question, remembered } from '../../project/memo.js';
import type { Project } from '../../project/project.js';
import { isLost, nodesOf } from '../../project/value.js';
import { codeBehind, factAt, functionsBehind, usagesOf, valuesOf } from '../../project/values.js';
import { readsOfHolder } from './holders.js';

const streamAt = (project: Project, node: Node): string | undefined => factAt(project, node, ({ streams }) => streams);

/** Whether an operator is `takeUntil` of a component's own subject, on which nothing calls `next`. Completing it ends nothing. */
export function waitsInVain(project: Project, operator: Node): boolean {
  const model = project.modelOf(operator);
  const [notifier] = operator.type === T.CallExpression ? operator.arguments : [];
  if (notifier?.type !== T.MemberExpression || factInFile(model, operator, ({ streams }) => streams) !== 'completes')
    return false;
  const slot = slotOf(model, notifier);
  const [made, other] = slot ? valuesHeldBy(model, slot) : [];
  if (!made || other || factInFile(model, made, ({ streams }) => streams) !== 'told') return false;
  const isQuiet = (read: Node): boolean =>
    /^(?:complete|unsubscribe)$/.test(methodCallOn(read)?.method ?? '') ||
    lastName(callTaking(read)?.callee ?? read) === 'takeUntil';
  return readsOfHolder(project, notifier)?.every(isQuiet) ?? false;
}

/** An operator of the project's own, or of a library that has no entry, may be what ends the stream. */
function mayComplete(project: Project, operator: Node): boolean {
  if (streamAt(project, operator) === 'completes') return !waitsInVain(project, operator);
  const call = valueOf(project.modelOf(operator), operator);
  if (call.type !== T.CallExpression) return true;
  const own = codeBehind(project, call.callee);
  const callsIn = (code: Node): readonly Node[] => project.modelOf(code).nodes(T.CallExpression, code);
  if (own.length > 0) return own.flatMap(callsIn).some((inner) => streamAt(project, inner) === 'completes');
  return usagesOf(project, call).some(({ source, path }) =>
    source === 'globalThis' || source === '?' ? /destroy/i.test(path) : !/^(?:rxjs|@ng(?:rx|xs)\/)/.test(source),
  );
}

/** Whether a slot is given one object after another, as with a socket or a player that comes and goes. */
function isReplaced(project: Project, node: Node): boolean {
  const model = project.modelOf(node);
  const slot = slotOf(model, node);
  const writes = slot ? writesOf(model, slot) : [];
  const isReplacement = writes.some((write) => {
    const { fn, value } = write;
    if (!fn || !value || isClear(write) || outlives(project, value)) return false;
    if (isConstructorOf(fn, rootOf(write.slot))) return false;
    const isLazy =
      (write.node.type === T.AssignmentExpression && write.node.operator !== '=') ||
      latchesOver(model, write.node).some((latch) => latch.write === write);
    return isLazy ? writes.some((other) => other.fn && isClear(other)) : !runsJustOnce(project, write.node);
  });
  return isReplacement || (node.type === T.MemberExpression && isReplaced(project, unwrap(node.object)));
}

/** Whether a member is read off an argument that some caller makes anew, and is none that a library keeps for good. */
function isOfPassingArgument(project: Project, member: Node): boolean {
  const base = baseOf(member);
  const variable = variableOf(project.modelOf(member), base);
  if (!variable || !parameterPlace(variable) || outlives(project, base)) return false;
  for (let at = member; at.type === T.MemberExpression; at = unwrap(at.object)) {
    if (factAt(project, at, ({ lasting }) => ({ lasting }))) return false;
  }
  return true;
}

/** Whether a field holds a stream that its class has given an end: `ready$ = this.subject.pipe(first())`. */
function isCutShort(project: Project, member: TSESTree.MemberExpression): boolean {
  const held = nodesOf(valuesOf(project, member.object), 'instance').flatMap((owner) => {
    const home = project.modelOf(owner);
    return valuesHeldBy(home, childOf(instanceOf(home, owner), keyOf(member)));
  });
  const ends = (value: Node): boolean => {
    const piped = asMethodCall(value);
    const last = piped?.method === 'pipe' ? piped.call.arguments.at(-1) : undefined;
    return last !== undefined && streamAt(project, last) === 'completes' && !waitsInVain(project, last);
  };
  return held.length > 0 && held.every(ends);
}

/** Whether something that can be listened to stays, and goes on calling its listeners, for as long as the program. */
export const outlives: Question<Node, boolean> = remembered(false, (project: Project, source: Node): boolean => {
  const value = valueOf(project.modelOf(source), source);
  const named = variableOf(project.modelOf(source), source);
  // A variable of the function that adds to it lasts only if its value does.
  const written =
    named && functionAround(source) && functionDeclaring(named) === functionAround(source) ? value : unwrap(source);
  const stream = streamAt(project, value);
  if (stream === 'completes' || stream === 'endless') return stream === 'endless';
  const variable = variableOf(project.modelOf(source), value);
  const place = variable && parameterPlace(variable);
  const given = place && !callTaking(place.fn) ? argumentsFor(project, place.fn, place.index) : [];
  if (given.length > 0 && place?.fn.params[place.index]?.type !== T.ObjectPattern)
    return given.every((argument) => outlives(project, argument));
  if (value.type === T.MemberExpression && (isOfPassingArgument(project, value) || isCutShort(project, value)))
    return false;
  if (value.type !== T.CallExpression) return lasts(project, written) && !isReplaced(project, written);
  const call = asMethodCall(value);
  if (stream === 'follows' && call) {
    const operators = call.method === 'pipe' ? value.arguments : [];
    return !operators.some((operator) => mayComplete(project, operator)) && outlives(project, call.object);
  }
  if (stream === 'joins') {
    const parts = value.arguments.flatMap((part) => (part.type === T.ArrayExpression ? part.elements : part));
    return parts.some((part) => part && outlives(project, part));
  }
  const results = functionsBehind(project, value.callee).flatMap((fn) => returnedBy(project.modelOf(fn), fn));
  if (written === value && results.length > 0) return results.some((result) => outlives(project, result));
  return lasts(project, written);
});

/** Whether an expression is one of the targets that the page itself has, such as `window` or `document.body`. */
export const isPagesOwn = (project: Project, target: Node): boolean =>
  usagesOf(project, target).some(({ source, path }) => source === GLOBAL && matches(PAGE_TARGETS, path));

/**
 * Whether the target of a DOM listener is shown to stay. An element or window that a lasting object has as a member
 * comes and goes with the page's content.
 */
export function isLastingTarget(project: Project, target: Node): boolean {
  const value = valueOf(project.modelOf(target), target);
  const variable = variableOf(project.modelOf(target), value);
  const from = variable && functionDeclaring(variable) ? destructuredFrom(variable)?.from : undefined;
  const isMember = value.type === T.MemberExpression || (from !== undefined && unwrap(from).type === T.Identifier);
  if (!isMember || isPagesOwn(project, value)) return true;
  if (/^(?:ownerDocument|defaultView|body|documentElement)$/.test(lastName(value) ?? '')) return true;
  return valuesOf(project, value).some((one) =>
    one.kind === 'outside'
      ? !isLost(one) && (/^\.[A-Z]\w*(?:\([^()]*\))?$/.test(one.path) || one.source.startsWith('vue'))
      : one.kind === 'instance',
  );
}
