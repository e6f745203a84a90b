import { readsOf } from '../../model/accesses.js';
import { initialOf } from '../../model/declarations.js';
import { runsOnlyAtLoad } from '../../model/load-time.js';
import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { allMutations, type Mutation } from '../../model/mutations.js';
import { containerAt, type SharedObject, sharedObjectOf } from '../../model/shared-objects.js';
import { slotOf } from '../../model/slots.js';
import { contains, functionAround, type Node, T, userOf } from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import type { Project } from '../../project/project.js';
import { nodesOf } from '../../project/value.js';
import { valuesOf } from '../../project/values.js';
import { isOffered } from './visibility.js';

export interface Change extends Mutation {
  readonly shared: SharedObject;
}

export const isResultUsed = (node: Node): boolean => userOf(node).type !== T.ExpressionStatement;

/** The literals that a file changes outright after it has loaded. They are state, and nobody takes them for fixed. */
const stateIn = perModel((model): Node[] =>
  allMutations(model).flatMap(({ node, object, how }) => {
    const isPlain = how === 'write' || (how !== 'reorder' && !isResultUsed(node));
    const shared = isPlain ? sharedObjectOf(model, object) : undefined;
    const literal = shared?.through === 'name' && !runsOnlyAtLoad(model, node) && initialOf(model, shared.slot);
    return literal || [];
  }),
);

/** The whole literal that a change reaches into, in whatever file it is written out. */
function literalBehind(project: Project, { shared: { slot, path, literal }, node, how }: Change): Node | undefined {
  // A plain object's `set` or `add` is a method of its own.
  const isChanged = (part: Node | undefined): boolean =>
    part !== undefined && (how !== 'write' || node.type !== T.CallExpression || part.type !== T.ObjectExpression);
  if (literal) return isChanged(literal) ? initialOf(project.own, slot) : undefined;
  const [name] = readsOf(project.own, slot);
  const made = name ? nodesOf(valuesOf(project, name), 'made') : [];
  return made.find((whole) =>
    isChanged(
      containerAt(project.modelOf(whole), userOf(whole).type === T.CallExpression ? userOf(whole) : whole, path),
    ),
  );
}

/** `const args = BASE; args.push(file); run(args)` gives the whole object a second name only to hand it on. */
function isTakenForOwn(model: Model, { shared: { takenAt, isWhole } }: Change): boolean {
  const user = userOf(takenAt);
  if (!isWhole || !functionAround(takenAt)) return false;
  if (user.type === T.CallExpression) return isResultUsed(user);
  const own = user.type === T.VariableDeclarator ? slotOf(model, user.id) : undefined;
  return (own ? readsOf(model, own) : []).some(
    (read) => userOf(read).type !== T.MemberExpression && !isTarget(model, read),
  );
}

const isTarget = (model: Model, read: Node): boolean => allMutations(model).some(({ object }) => object === read);

function kindOf(model: Model, change: Change): string | undefined {
  const { how, shared, node } = change;
  const { through, literal, slot } = shared;
  if (through === 'copy') return 'shallowCopy';
  if (how === 'reorder') {
    return (!literal || isOffered(model, slot)) && (through !== 'name' || isResultUsed(node)) ? 'reordered' : undefined;
  }
  if (through === 'field' || through === 'fallback' || isTakenForOwn(model, change)) return 'aliased';
  return how !== 'write' && isResultUsed(node) ? 'mergedDefaults' : undefined;
}

/** Data in a file of its own is no module's state. */
export const isOfJson = (model: Model, { shared }: Pick<Change, 'shared'>): boolean =>
  shared.path.length < 2 && importOf(model, shared.takenAt)?.source.endsWith('.json') === true;

/** What the code shows that its author took for a copy, as the message that says so. An empty object is there to be filled. */
export function accidentOf(project: Project, change: Change): string | undefined {
  const kind = kindOf(project.own, change);
  if (kind && isOfJson(project.own, change)) return kind;
  const literal = kind && literalBehind(project, change);
  if (!literal || isEmptyValue(literal) || literal.type === T.NewExpression) return undefined;
  return stateIn(project.modelOf(literal)).some((state) => contains(state, literal)) ? undefined : kind;
}
