import { functionOf } from '../../../model/calls.js';
import { type Model, walk } from '../../../model/model.js';
import { isWithin, slotOf } from '../../../model/slots.js';
import {
  baseOf,
  callOf,
  closest,
  contains,
  isFunction,
  keyOf,
  type Node,
  startOf,
  T,
  userOf,
  wrapped,
} from '../../../model/syntax.js';
import { functionDeclaring, initOf, variableOf, variablesIn } from '../../../model/variables.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import { shown } from '../../survey.js';
import type { Filler } from '../filler.js';
import { isRemark } from '../statements.js';
import { isApart } from './apart.js';
import { agreedOn } from './callers.js';
import { changesBehind } from './changers.js';
import { isWholePath } from './changes.js';
import { isHarmless } from './harmless.js';
import { Run } from './run.js';

/** The getter's own code above the set-up that works out values for it. */
function preparationsOf(model: Model, filler: Filler, code: readonly Node[], seen = new Set<Node>()): Node[] {
  const agreed = agreedOn(model, filler);
  const values = code
    .flatMap((node) => variablesIn(model, node))
    .filter(({ variable }) => functionDeclaring(variable) === filler.fn && !agreed.has(variable.name))
    .flatMap(({ variable }) => [initOf(variable), ...variable.references.map(({ writeExpr }) => writeExpr)])
    .flatMap((value) =>
      value && !seen.has(value) && !filler.shared.some((part) => contains(part, value)) ? value : [],
    );
  for (const value of values) seen.add(value);
  return values.length === 0 ? [] : [...values, ...preparationsOf(model, filler, values, seen)];
}

/** The paths that a piece of a run reads from outside the run. */
function readsIn(model: Model, code: Node, run: Run, filler: Filler): Node[] {
  const reads: Node[] = [];
  walk(model, code, (node) => {
    if ((node !== code && isFunction(node)) || isRemark(model, node)) return false;
    if (!isWholePath(node)) return true;
    const [user, variable] = [userOf(node), variableOf(model, baseOf(node))];
    const isTarget =
      ('left' in user && user.type === T.AssignmentExpression && user.left === wrapped(node)) ||
      (user.type === T.UpdateExpression && userOf(user).type === T.ExpressionStatement);
    const call = callOf(node);
    const isAdding =
      call && userOf(call).type === T.ExpressionStatement && /^(?:push|add|set|delete)$/.test(keyOf(node) ?? '');
    const owner = variable && functionDeclaring(variable);
    const isLocal = owner !== undefined && (owner === filler.fn || run.reached.has(owner));
    if (!isTarget && !isAdding && !isLocal && !(call && functionOf(model, node) && node.type === T.MemberExpression))
      reads.push(node);
    return true;
  });
  return reads;
}

/**
 * Refuses unless all that the set-up reads is fixed after load, changes only together with a reset, or changes apart
 * from its callers. Gives what the last would be refused with, since a caller must then join no older attempt.
 */
export function checkFixedInputs(
  context: RewriteContext,
  filler: Filler,
  passed: readonly Node[],
  setUp: Run,
  resets: readonly Node[],
): string | undefined {
  const { model, project } = context;
  const prepared = [...preparationsOf(model, filler, filler.shared), ...passed];
  const run = prepared.length > 0 ? new Run(project, [...filler.shared, ...prepared]) : setUp;
  const agreed = agreedOn(model, filler);
  const seen = new Set<string>();
  let unfixed: string | undefined;
  for (const [code, { isGuess, isAside }] of run.reached) {
    const home = project.modelOf(code);
    for (const read of isGuess || isAside ? [] : readsIn(home, code, run, filler)) {
      const slot = slotOf(home, read);
      if (slot && isWithin(slot, filler.route.write.slot)) continue;
      const name = home.textOf(read);
      const identity = `${home.path} ${name} ${String(closest(read, (at) => at.type === T.ClassBody || at.type === T.ObjectExpression)?.range[0])}`;
      if (seen.has(identity) || (home === model && agreed.has(name))) continue;
      seen.add(identity);
      if (keyOf(read) === 'getStore') refuse(`its set-up asks \`${name}\` for its caller's context`);
      const changes = changesBehind(project, read, { isDeep: !callOf(read), doubts: false });
      for (const change of changes.filter((one) => !isHarmless(project, one, { filler, run, resets }))) {
        const line = change.model.text.slice(0, startOf(change.node)).split('\n').length;
        unfixed = `its set-up reads \`${name}\`, which ${shown(change.model.path)}:${String(line)} may change during an attempt`;
        if (!isApart(project, change.node, [filler.route.guard.test, ...resets])) refuse(unfixed);
      }
    }
  }
  return unfixed;
}
