import { LIBRARIES } from '../../libraries/index.js';
import { factOf } from '../../libraries/lookup.js';
import { membersNamed, writesInside, writesOf } from '../../model/accesses.js';
import { type Guard, guardsOf, isGuardedBy } from '../../model/guards.js';
import { lockHeldAt } from '../../model/locks.js';
import type { Model } from '../../model/model.js';
import { latchesOver } from '../../model/once.js';
import { functionsRunBy } from '../../model/reach.js';
import { labelOf, objectOf, type Slot, slotOf } from '../../model/slots.js';
import { empties } from '../../model/stores.js';
import { asMethodCall, closest, contains, keyOf, type Node, T, type TSESTree } from '../../model/syntax.js';
import { isAwaited } from '../../model/values.js';
import type { Origin } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { factAt, usagesOf } from '../../project/values.js';
import { allOf, type Evidence } from '../evidence.js';
import { closingsOf } from './handles.js';
import { areSerial, originsFor, overlapAt } from './overlap.js';
import type { Shape } from './shape.js';
import { at } from './stakes.js';

/** The last names of all that some library calls `lagging`. */
const PROPERTIES = [...new Set(LIBRARIES.flatMap(({ lagging }) => lagging?.match(/(?<=\)\.)\w+(?=\s|$)/g) ?? []))];

/** `client.connected`, or `socket.readyState === WebSocket.OPEN` */
const asksIfOpen = (model: Model, { check }: Guard): boolean =>
  check.comparedWith
    ? /(?:\.OPEN|^1|^true)$/.test(model.textOf(check.comparedWith))
    : keyOf(check.read) !== 'readyState';

/** Where a guard's region makes a new client, or tells the one that there is to connect. */
function startIn(project: Project, guard: Guard, client: Slot): Node | undefined {
  const model = project.own;
  const store = writesInside(model, guard.region).find((write) => write.slot === client && !empties(model, write));
  const isOnClient = (call: Node): boolean => objectOf(model, asMethodCall(call)?.object ?? call) === client;
  const calls = store?.value
    ? [store.value]
    : model.nodes(T.CallExpression, guard.region).filter((call) => isOnClient(call) && isAwaited(call));
  return calls.find((call) => isGuardedBy(guard, call) && factAt(project, call, ({ does }) => does) === 'opens');
}

/** Whether something else keeps a second caller out, or ends the first connection: a flag, another test, a `close`. */
function isDefended(model: Model, guard: Guard, client: Slot, start: Node): boolean {
  const fn = guard.fn ?? model.program;
  const run = [...functionsRunBy(model, model.nodes(T.CallExpression, { range: [fn.range[0], start.range[0]] }))];
  const isAhead = (node: Node): boolean =>
    (contains(fn, node) && node.range[0] < start.range[0]) || run.some((helper) => contains(helper, node));
  const isLatched = (node: Node | undefined): boolean =>
    node !== undefined &&
    contains(fn, node) &&
    (latchesOver(model, node).some(
      ({ guard: { branch }, write }) => write.slot !== client || branch !== guard.branch,
    ) ||
      lockHeldAt(model, node) !== undefined ||
      isLatched(closest(node, (around) => around !== fn && 'params' in around)));
  const isOtherTest = (member: Node): boolean => member !== guard.check.read && isAhead(member);
  return (
    isLatched(start) ||
    closingsOf(model, client).some(isAhead) ||
    [...client.children.values()].some((part) => guardsOf(model, part).some(({ check }) => isOtherTest(check.read)))
  );
}

function shapeOf(project: Project, member: TSESTree.MemberExpression): Shape[] {
  const model = project.own;
  const [client, flag] = [objectOf(model, member.object), slotOf(model, member)];
  const guard = flag && guardsOf(model, flag).findLast(({ check }) => check.read === member);
  if (!client || !flag || !guard?.fn || !asksIfOpen(model, guard) || writesOf(model, flag).length > 0) return [];
  const start = startIn(project, guard, client);
  if (!start || isDefended(model, guard, client, start)) return [];
  if (!usagesOf(project, member).some((usage) => factOf(usage, ({ lagging }) => ({ lagging })))) return [];
  const getter = guard.fn;
  // A client that asks for its successor has ended.
  const isFromOutside = ({ steps }: Origin): boolean =>
    !steps.some(({ node }) => project.modelOf(node) === model && contains(getter, node));
  const callers = (): Origin[] => originsFor(project, getter, client).filter(isFromOutside);
  const evidence = (): Evidence =>
    allOf(
      () => overlapAt(project, guard, callers(), client),
      () => [at(start, 'each caller connects again')],
    );
  const finding = { messageId: 'connecting', node: guard.check.node, slot: client, data: { slot: labelOf(flag) } };
  return [{ finding, evidence, isSound: () => areSerial(callers()) }];
}

/** `if (socket?.connected) return; socket = io(url);` lets in everyone who comes while the first is connecting. */
export const connectingShapes = (project: Project): Shape[] =>
  PROPERTIES.flatMap((name) => membersNamed(project.own, name)).flatMap((member) => shapeOf(project, member));
