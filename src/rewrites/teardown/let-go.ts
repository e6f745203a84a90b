import { firstYieldBetween } from '../../model/order.js';
import { contains, functionAround, type Node, startOf, statementsIn, T } from '../../model/syntax.js';
import { variablesIn } from '../../model/variables.js';
import { replace } from '../edits.js';
import { refuse } from '../rewrite.js';
import type { Owner, State } from './owners/owner.js';
import type { Plan } from './plan.js';
import { memberNameOf } from './route.js';
import { isStable } from './stability.js';

/** State that all of an owner's teardowns share: declared, and seen to at the end, only by the first that needs it. */
export function sharedState(
  plan: Plan,
  owner: Owner,
  node: Node,
  state: State,
  codeFor: (name: string) => string,
): string {
  const { model } = plan;
  const pattern = new RegExp(String.raw`(?:this\.)?\b${state.name}\d*\b`, 'g');
  const known = owner.ends
    .flatMap((end) => (model.textOf(end).match(pattern) ?? []).map((name) => ({ end, name })))
    .find(({ end, name }) => {
      const declared = variablesIn(model, end).find(({ variable }) => variable.name === name)?.variable;
      const isSeen =
        !declared ||
        (contains(declared.scope.block, node) &&
          declared.identifiers.every((id) => owner.route.steps.every((step) => startOf(id) < startOf(step))));
      const isTopLevel =
        end.body.type === T.BlockStatement &&
        end.body.body.some((statement) => model.textOf(statement).replace(/;$/, '') === codeFor(name));
      return isSeen && isTopLevel;
    });
  if (known) return known.name;
  return plan.once(owner.restart ?? owner.body, state.name, () => {
    const name = (owner.home ?? refuse('its owner has nowhere to keep it')).declare(state);
    owner.atEnd([codeFor(name)], []);
    return name;
  });
}

/** Has a statement, which may use what is declared beside `place`, run at the owner's end. */
export function letGoLater(
  plan: Plan,
  owner: Owner,
  place: Node,
  code: string,
  reads: readonly Node[],
  follows?: (statement: Node) => boolean,
): void {
  if (owner.endsBeside) owner.atEnd([code], reads, follows);
  else if (owner.register) owner.register(place, code);
  else plan.after(place, plan.closure(`${cleanupsOf(plan, owner, place)}.push(`, code, ')'));
}

export function cleanupsOf(plan: Plan, owner: Owner, place: Node): string {
  const state = { name: 'cleanups', initial: '[]', type: '(() => void)[]', isConstant: true };
  return sharedState(plan, owner, place, state, (name) => `${name}.splice(0).forEach((cleanup) => cleanup())`);
}

/** React can mount an instance again, so its flag is lowered at each start. An earlier start may then still add. */
function flagForEachMount(plan: Plan, owner: Owner, place: Node): string | undefined {
  const [start, another] = owner.route.entries;
  const [first] = start?.body.type === T.BlockStatement ? start.body.body : [];
  if (!first || another || memberNameOf(start) !== 'componentDidMount') return undefined;
  const flag = sharedState(plan, owner, place, { name: 'isUnmounted', initial: 'false' }, (name) => `${name} = true`);
  const lowering = plan.statement(`${flag} = false`);
  if (plan.model.textOf(first) !== lowering)
    plan.gather(lowering, [lowering], (lines) => {
      plan.before(first, lines);
    });
  return flag;
}

/** The flag that tells of an owner's end, for a statement that may run after that. */
export function endedFlag(plan: Plan, owner: Owner, place: Node, mayRepeat = false): string | undefined {
  if (!owner.route.isLate || owner.kind === 'handle') return undefined;
  if (place.type === T.VariableDeclaration) refuse('it may be added after its owner has gone');
  if (owner.restart && owner.kind !== 'effect')
    return (
      (mayRepeat ? flagForEachMount(plan, owner, place) : undefined) ??
      refuse('it may be added after its owner has gone, or has gone and come back')
    );
  const name =
    owner.kind === 'effect'
      ? 'isCleanedUp'
      : owner.kind === 'setup' || owner.kind === 'options'
        ? 'isUnmounted'
        : 'isDestroyed';
  return sharedState(plan, owner, place, { name, initial: 'false' }, (each) => `${each} = true`);
}

/** Whether all that is left for a hook or callback to do, from a statement on, is to make calls of the same function. */
function isLastOfItsKind({ model }: Plan, place: Node): boolean {
  const [block, fn] = [place.parent, functionAround(place)];
  const calleeIn = (statement: Node): string | undefined =>
    statement.type === T.ExpressionStatement && statement.expression.type === T.CallExpression
      ? model.textOf(statement.expression.callee)
      : undefined;
  if (block?.type !== T.BlockStatement || block !== fn?.body || fn.returnType) return false;
  const rest = block.body.filter((statement) => startOf(statement) > startOf(place));
  return rest.every((statement) => calleeIn(statement) !== undefined && calleeIn(statement) === calleeIn(place));
}

export interface Skipping {
  /** Whether the statement will be short enough to follow an `if` on its line. */
  readonly isShort?: boolean;
  /** Whether running it twice adds nothing. */
  readonly mayRepeat?: boolean;
  /** Code that takes it back, which spares a long statement a block around it. */
  readonly undo?: string;
}

/** Keeps a statement that may run after its owner's end from running then. It has to come before other lines are added. */
export function skipOnceEnded(
  plan: Plan,
  owner: Owner,
  place: Node,
  { isShort, mayRepeat, undo }: Skipping = {},
): void {
  const { model } = plan;
  const flag = endedFlag(plan, owner, place, mayRepeat);
  if (!flag) return;
  const exit = `if (${flag}) return`;
  const earlier = (statementsIn(place.parent) ?? []).filter((statement) => startOf(statement) < startOf(place));
  const guard = earlier.findLast(
    (statement) => model.textOf(statement).replace(/[\s{};]/g, '') === exit.replaceAll(' ', ''),
  );
  if (guard && !firstYieldBetween(model, guard, place)) return;
  if (isLastOfItsKind(plan, place)) plan.before(place, [plan.statement(exit)]);
  else if (isShort) plan.prefix(place, `if (!${flag}) `);
  else if (undo && model.textOf(place).includes('\n')) plan.after(place, [plan.statement(`if (${flag}) ${undo}`)]);
  else plan.enclose(place, `if (!${flag}) {`, '}');
}

/** An expression's text, or the name of a constant that takes its value just before `place` if it may change. */
export function pinned(plan: Plan, owner: Owner, place: Node, node: Node, ...names: string[]): string {
  const { model } = plan;
  // TypeScript forgets in a closure what a test has shown of a field.
  const losesNarrowing =
    plan.isTyped(node) &&
    !owner.isSure &&
    node.type === T.MemberExpression &&
    /^this\.[\w$#]+$/.test(model.textOf(node)) &&
    model.nodes(T.IfStatement).some(({ test }) => model.textOf(test).includes(model.textOf(node)));
  const isFixed = owner.endsBeside && owner.home ? owner.home.isFixed(node) : isStable(model, node);
  if (isFixed && !losesNarrowing) return model.textOf(node);
  const name = plan.variable(place, ...names);
  const text = plan.moved(node, plan.indentOf(place));
  plan.directlyBefore(place, [plan.statement(`const ${name} = ${text}`)]);
  plan.add(replace(node, name));
  return name;
}
