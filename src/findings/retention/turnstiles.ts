import { writesOf } from '../../model/accesses.js';
import type { Model } from '../../model/model.js';
import { exits } from '../../model/order.js';
import { slotOf } from '../../model/slots.js';
import {
  baseOf,
  callTaking,
  functionAround,
  isFunction,
  type Node,
  startOf,
  statementsIn,
  T,
} from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { isClear, isConstant, isNullish } from '../../model/values.js';
import { destructuredFrom, isParameter, valueOf, variableOf } from '../../model/variables.js';
import { lasts } from '../../project/lifetimes.js';
import type { Origin } from '../../project/origins.js';
import type { Project } from '../../project/project.js';

// A turnstile is a test that may let only the first run through: `if (!window) open()`, `if (started) return`,
// `if (all().length === 0)`. What fills its state may stand anywhere, so a path counts as repeating only if it has none.

/** A test, and the truth that it must have. */
type Demand = readonly [test: Node, truth: boolean];

function demandsBy(outer: Node, inner: Node): Demand[] {
  if (outer.type === T.IfStatement || outer.type === T.ConditionalExpression)
    return inner === outer.test ? [] : [[outer.test, inner === outer.consequent]];
  if (outer.type === T.LogicalExpression) return inner === outer.right ? [[outer.left, outer.operator === '&&']] : [];
  if (outer.type === T.AssignmentExpression)
    return /^(?:\?\?|\|\|)=$/.test(outer.operator) ? [[outer.left, false]] : [];
  return (statementsIn(outer) ?? []).flatMap((earlier): Demand[] => {
    if (earlier.type !== T.IfStatement || startOf(earlier) >= startOf(inner)) return [];
    return exits(earlier.consequent) === exits(earlier.alternate) ? [] : [[earlier.test, exits(earlier.alternate)]];
  });
}

/** What has to hold for a node to run, in its function and in those that it is a callback of, up to `start`. */
function demandsOver(node: Node, start: Node | undefined): Demand[] {
  const outer = node.parent;
  if (!outer || (isFunction(outer) && (callTaking(outer) ?? start) === start)) return [];
  return [...demandsBy(outer, node), ...demandsOver(outer, start)];
}

/** Whether a value is what this run was handed, and that is never marked. */
function isHandedIn(model: Model, value: Node): boolean {
  const [variable, slot] = [variableOf(model, baseOf(value)), slotOf(model, value)];
  if (!variable || (slot && writesOf(model, slot).length > 0)) return false;
  const from = destructuredFrom(variable)?.from;
  return isParameter(variable) || (from !== undefined && isHandedIn(model, from));
}

const isNothing = (node: Node): boolean => isNullish(node) || (node.type === T.Literal && !node.value);

/** The state on whose change a test would stop giving the truth that is demanded. */
function statesIn(model: Model, [test, truth]: Demand, depth = 0): Node[] {
  const node = valueOf(model, test);
  const within = (part: Node, demanded: boolean): Node[] =>
    depth < 8 ? statesIn(model, [part, demanded], depth + 1) : [];
  if (node.type === T.UnaryExpression) return node.operator === '!' ? within(node.argument, !truth) : [];
  if (node.type === T.AwaitExpression) return within(node.argument, truth);
  if (node.type === T.LogicalExpression) return [...within(node.left, truth), ...within(node.right, truth)];
  if (node.type === T.BinaryExpression) {
    if (isNothing(node.right)) return within(node.left, /^(?:!==?|>)$/.test(node.operator) === truth);
    return [...within(node.left, false), ...within(node.right, false)];
  }
  if (isConstant(node) || isHandedIn(model, node) || factInFile(model, node, ({ varying }) => ({ varying }))) return [];
  const slot = slotOf(model, node);
  const writes = slot ? writesOf(model, slot) : [];
  // What must be there stays there, unless the function itself takes it away.
  if (truth) return writes.some(({ fn }) => fn === functionAround(test)) ? [node] : [];
  // What an event empties, as when a window has closed, lets the next run through.
  return writes.some((write) => isClear(write) && write.fn && callTaking(write.fn)) ? [] : [node];
}

/** Whether a turnstile stands between an origin and a place. A new component starts with new state of its own. */
export function hasTurnstile(project: Project, { kind, steps }: Origin, place: Node): boolean {
  const isAnew = kind === 'mount' || kind === 'list';
  const [first, ...rest] = steps;
  const calls = rest.flatMap(({ node, markup }) => (!markup && 'callee' in node ? node : []));
  return [...calls, place].some((node) =>
    demandsOver(node, first?.node)
      .flatMap((demand) => statesIn(project.modelOf(node), demand))
      .some((state) => !isAnew || lasts(project, state.type === T.CallExpression ? state.callee : state)),
  );
}
