import type { Gate } from '../../../findings/init/gates.js';
import { allWrites, readsOf, type Write, writesOf } from '../../../model/accesses.js';
import { type Guard, guardsOf, isGuardedBy, isNeeded } from '../../../model/guards.js';
import type { Model } from '../../../model/model.js';
import { labelOf, type Slot } from '../../../model/slots.js';
import { empties } from '../../../model/stores.js';
import { contains, type Node, T } from '../../../model/syntax.js';
import { refuse } from '../../rewrite.js';
import type { Filler } from '../filler.js';

/** Whether `node` runs only when the slot holds nothing, as opposed to something that is out of date. */
const isEmptyAt = (model: Model, slot: Slot, node: Node): boolean =>
  guardsOf(model, slot).some(
    (guard) => isNeeded(guard) && !/^(?:expiry|match)$/.test(guard.check.kind) && isGuardedBy(guard, node),
  );

/** `!browser || !page` asks only whether the parts of one value are there, and so never starts a refresh. */
function asksOnlyForParts(model: Model, { test, region }: Guard): boolean {
  const checks = allWrites(model)
    .filter(({ node, value }) => contains(region, node) && value?.type === T.AwaitExpression)
    .flatMap(({ slot }) => guardsOf(model, slot))
    .flatMap(({ check }) => (/^(?:falsy|nullish|null|undefined)$/.test(check.kind) ? check.node : []));
  const isOfParts = (node: Node): boolean =>
    checks.includes(node) || (node.type === T.LogicalExpression && isOfParts(node.left) && isOfParts(node.right));
  return isOfParts(test);
}

const waitsAt = (model: Model, { whenFilled }: Guard): boolean =>
  whenFilled !== undefined &&
  (model.nodes(T.AwaitExpression, whenFilled).length > 0 ||
    model.nodes(T.NewExpression, whenFilled).some(({ callee }) => model.textOf(callee) === 'Promise'));

/**
 * A caller that passes a running attempt by may only be made to wait if it had nothing to go on with. Refuses where the
 * attempt can be a refresh, during which such callers are served the value of the one before.
 */
export function checkServesNoOldValue(
  model: Model,
  { fn, route }: Filler,
  letsPass: Write,
  gate: Gate | undefined,
): void {
  if (gate?.isFlag && gate.guards.every((guard) => waitsAt(model, guard))) return;
  const { slot } = route.write;
  const isBareFlag = gate?.slot === slot;
  const startsEmpty = !isBareFlag && (isEmptyAt(model, slot, letsPass.node) || asksOnlyForParts(model, route.guard));
  const resets = writesOf(model, slot).filter(
    (write) => write.fn && !contains(fn, write.node) && empties(model, write),
  );
  // `fresh = false` empties the slot, and leaves the value that it speaks for.
  const mayBeLeft = (stored: Slot): boolean =>
    !startsEmpty ||
    (route.write.value?.type === T.Literal &&
      resets.some((reset) => !writesOf(model, stored).some((write) => write.fn === reset.fn)));
  const answers = model.nodes(T.ReturnStatement, fn);
  const isAnswer = (stored: Slot): boolean =>
    readsOf(model, stored).some((read) => answers.some((answer) => contains(answer, read)));
  const served = allWrites(model)
    .filter((write) => write !== letsPass && contains(fn, write.node) && !empties(model, write))
    .map((write) => write.slot)
    .filter((stored) => stored !== letsPass.slot && !(stored.variable && contains(fn, stored.variable.scope.block)))
    .find(
      (stored) =>
        (stored === slot || isAnswer(stored)) && mayBeLeft(stored) && !isEmptyAt(model, stored, letsPass.node),
    );
  if (served) refuse(`callers are served the old \`${labelOf(served)}\` during a refresh, and would have to wait`);
}
