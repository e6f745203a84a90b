import { factOf } from '../../libraries/lookup.js';
import { membersNamed, readsOf, type Write, writesInside } from '../../model/accesses.js';
import { calleeOf } from '../../model/calls.js';
import { initialOf } from '../../model/declarations.js';
import { isKnownFilled } from '../../model/filled.js';
import { guardsOf } from '../../model/guards.js';
import { classBuiltBy } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { isWaitedFor } from '../../model/once.js';
import { firstYieldBetween } from '../../model/order.js';
import { functionsRunBy } from '../../model/reach.js';
import { labelOf, objectOf, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  type Call,
  contains,
  functionAround,
  type FunctionNode,
  type Node,
  startOf,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isNullish } from '../../model/values.js';
import { valueOf } from '../../model/variables.js';
import { callsOf, classConstructedBy } from '../../project/callers.js';
import { isOpen } from '../../project/offers.js';
import type { Project } from '../../project/project.js';
import { nodesOf } from '../../project/value.js';
import { codeBehind, usagesOf, valuesOf } from '../../project/values.js';
import { allOf, type Evidence } from '../evidence.js';
import { originsFor, overlapAmong } from './overlap.js';
import type { Shape } from './shape.js';
import { at } from './stakes.js';

/** `if (client.isOpen) return client; await client.connect();` */
export function prematureShapes(project: Project): Shape[] {
  const model = project.own;
  return membersNamed(model, 'isOpen').flatMap((member): Shape[] => {
    const [client, flag] = [objectOf(model, member.object), slotOf(model, member)];
    const guard =
      flag &&
      guardsOf(model, flag).find(
        ({ check, region, fn }) => check.read === member && fn && model.nodes(T.AwaitExpression, region).length > 0,
      );
    if (!client || !guard?.fn) return [];
    if (!usagesOf(project, member).some((usage) => factOf(usage, ({ premature }) => ({ premature })))) return [];
    const [getter, step] = [guard.fn, at(member, 'this is true before the client is ready')];
    const finding = {
      messageId: 'markedReady',
      node: guard.check.node,
      slot: client,
      data: { slot: labelOf(flag ?? client) },
    };
    return [
      {
        finding,
        evidence: () =>
          allOf(
            () => overlapAmong(project, originsFor(project, getter, client), () => true),
            () => [step],
          ),
      },
    ];
  });
}

/** A constructor or a getter that starts an async method, which nobody can wait for, and a field that it fills. */
interface Unawaited {
  readonly start: Call;
  readonly starter: FunctionNode;
  readonly write: Write;
  /** Where other methods reach into the field with no test and no wait. */
  readonly uses: readonly Node[];
}

function isBuildingIt(model: Model, start: Call, starter: FunctionNode, owner: Node | undefined): boolean {
  if (classConstructedBy(starter)) return asMethodCall(start)?.object.type === T.ThisExpression;
  return model
    .nodes(T.NewExpression, starter)
    .some((build) => classBuiltBy(model, build) === owner && contains(owner ?? build, starter));
}

function unawaitedIn(model: Model): Unawaited[] {
  return model
    .nodes(T.ClassBody)
    .flatMap((body) => model.nodes(T.CallExpression, body))
    .flatMap((start): Unawaited[] => {
      const [starter, method] = [functionAround(start), asMethodCall(start)];
      if (starter?.parent.type !== T.MethodDefinition || !method || isWaitedFor(start)) return [];
      const { parent: body, static: isStatic } = starter.parent;
      if (!isStatic && !classConstructedBy(starter)) return [];
      const member = body.body.find(
        (one) => one.type === T.MethodDefinition && model.textOf(one.key) === method.method,
      );
      const setUp =
        calleeOf(model, start) ?? (member?.type === T.MethodDefinition ? (member.value as FunctionNode) : undefined);
      if (!setUp?.async || !isBuildingIt(model, start, starter, body.parent)) return [];
      const inner = [setUp, ...functionsRunBy(model, [setUp.body])];
      return writesInside(model, setUp)
        .flatMap((write) => {
          const initial = initialOf(model, write.slot);
          if (
            write.slot.parent?.kind !== 'instance' ||
            (initial && !isNullish(initial)) ||
            !firstYieldBetween(model, undefined, write.node)
          )
            return [];
          const uses = readsOf(model, write.slot).filter(
            (read) => !inner.some((fn) => contains(fn, read)) && reachesIn(model, write, read),
          );
          return uses.length > 0 ? { start, starter, write, uses } : [];
        })
        .slice(0, 1);
    });
}

function reachesIn(model: Model, { slot }: Write, read: Node): boolean {
  const [user, fn] = [userOf(read), functionAround(read)];
  if (
    user.type !== T.MemberExpression ||
    user.object !== wrapped(read) ||
    user.optional ||
    fn?.parent.type !== T.MethodDefinition
  )
    return false;
  const isTested = model.nodes(T.IfStatement, fn).some((test) => startOf(test) < startOf(read));
  return !isTested && !isKnownFilled(model, slot, read) && !firstYieldBetween(model, undefined, read);
}

/** A call of a method that uses the field, on an object that its caller has only just got. */
function evidenceOfHaste(project: Project, { start, starter, uses }: Unawaited): Evidence {
  const maker = classConstructedBy(starter) ?? starter;
  for (const use of uses) {
    const hasty = callsOf(project, functionAround(use) ?? use).find((call) => {
      const model = project.modelOf(call);
      const got = valueOf(model, asMethodCall(call)?.object ?? baseOf(call));
      if (!('callee' in got) || functionAround(got) !== functionAround(call) || firstYieldBetween(model, got, call))
        return false;
      const isGetter =
        got.type === T.CallExpression &&
        nodesOf(valuesOf(project, got), 'instance').includes(maker) &&
        codeBehind(project, got.callee).some((fn) => project.modelOf(fn) === project.own);
      return isGetter || codeBehind(project, got.callee).includes(maker);
    });
    if (hasty)
      return [
        at(hasty, 'a caller uses the object as soon as it has it'),
        at(start, 'nobody waits for this set-up'),
        at(use, 'the field is still empty here'),
      ];
  }
  return isOpen(project, maker) ? 'open' : 'latent';
}

export function unawaitedShapes(project: Project): Shape[] {
  return unawaitedIn(project.own).map((found) => ({
    finding: {
      messageId: 'unawaited',
      node: found.start,
      slot: found.write.slot,
      data: { slot: labelOf(found.write.slot) },
    },
    evidence: () => evidenceOfHaste(project, found),
  }));
}
