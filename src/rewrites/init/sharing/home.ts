import { writesOf } from '../../../model/accesses.js';
import { initialOf, isConstructorOf } from '../../../model/declarations.js';
import { isSingletonClass, lifetimeOf } from '../../../model/lifetimes.js';
import type { Model } from '../../../model/model.js';
import { importOf } from '../../../model/modules.js';
import type { Route } from '../../../model/routes.js';
import { objectOf, rootOf, type Slot, slotOf, thisAt } from '../../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  contains,
  functionAround,
  isClass,
  type Node,
  statementAround,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { declaratorOf, functionDeclaring, valueOf } from '../../../model/variables.js';
import type { Edit } from '../../edits.js';
import { linesAfter, linesBefore } from '../../layout.js';
import { refuse, type RewriteContext } from '../../rewrite.js';
import type { Fillers } from '../filler.js';
import { checkNotUsedEarlier, checkSameScript, checkStaysHere } from '../safety/hazards.js';
import { isPure } from '../statements.js';

/** The object that a reference to a property or entry goes through: `a.b` in `a.b.c` and in `a.b.get(k)`. */
export function holderIn(reference: Node): Node | undefined {
  const node = unwrap(reference);
  if (node.type === T.BinaryExpression) return node.right;
  if (asMethodCall(node)?.method === 'hasOwn') return asMethodCall(node)?.call.arguments[0];
  return node.type === T.MemberExpression ? node.object : asMethodCall(node)?.object;
}

const MAKERS = new Set([T.NewExpression, T.ObjectExpression, T.ArrayExpression, T.CallExpression]);

/** Whether the object that has the slot can be another one from call to call, apart from being `this`. */
function hasChangingHolder(model: Model, { parent }: Slot): boolean {
  for (let holder = parent; holder; holder = holder.parent) {
    const isReplaced = writesOf(model, holder).some(({ fn }) => fn && !isConstructorOf(fn, rootOf(holder)));
    // What an object was handed, other objects may have been handed too.
    const isHandedIn =
      holder.parent?.kind === 'instance' && !MAKERS.has(unwrap(initialOf(model, holder) ?? model.program).type);
    if (
      holder.kind === 'entry' ||
      isHandedIn ||
      isReplaced ||
      (holder.variable && lifetimeOf(model, holder) === 'call')
    )
      return true;
  }
  return false;
}

/** The object whose each instance needs its own flight, as the code at `reference` names it. */
export function ownerAt(model: Model, slot: Slot, reference: Node): string | undefined {
  const root = rootOf(slot);
  if (hasChangingHolder(model, slot)) {
    const holder = slotOf(model, reference) === slot.parent ? reference : holderIn(reference);
    const isPlain =
      holder &&
      objectOf(model, holder) === slot.parent &&
      isPure(model, holder) &&
      !model.textOf(reference).includes('?.');
    return isPlain ? model.textOf(holder) : refuse('the object that it belongs to has no name here');
  }
  const base = baseOf(holderIn(reference) ?? reference);
  const above = userOf(base);
  if (root.kind === 'static' && slotOf(model, above) === root && objectOf(model, base) !== root)
    return model.textOf(above);
  if (valueOf(model, base).type === T.ThisExpression) return model.textOf(base);
  if (root.kind === 'instance' || root.kind === 'object') {
    if (thisAt(model, reference) === root) return 'this';
    return root.owner && isSingletonClass(model, root.owner)
      ? undefined
      : refuse('the object that it belongs to has no name here');
  }
  const made = root.variable && root !== slot && functionDeclaring(root.variable) ? initialOf(model, root) : undefined;
  // `useRef()` gives the same object on each render, while a flight declared beside it would be new.
  return made && /^use[A-Z]/.test(model.textOf(made)) ? root.name : undefined;
}

/** The object that an attempt belongs to. The guard has to ask the one that the store fills. */
export function ownerOfAttempt(model: Model, { guard, write }: Route): string | undefined {
  const owner = ownerAt(model, write.slot, guard.check.read);
  const isOnThis = valueOf(model, baseOf(write.target)).type === T.ThisExpression;
  const mayVary = isOnThis && rootOf(write.slot).kind === 'static';
  return owner === undefined && mayVary ? refuse('it is asked for on one object, and may be stored on another') : owner;
}

const topLevelAround = (model: Model, node: Node): Node =>
  model.statements.find((statement) => contains(statement, node)) ?? statementAround(node);

/** Declares a variable that lives as long as a route's slot: beside its declaration, or else above its getter. */
export function declareVariable(
  context: RewriteContext,
  fillers: Fillers,
  users: readonly Node[],
  lines: readonly string[],
  { isPerOwner = false, isHoisted = false } = {},
): Edit {
  const { model } = context;
  const routes = fillers.map((filler) => filler.route);
  const [route = fillers[0].route] = routes.toSorted((a, b) => a.guard.range[0] - b.guard.range[0]);
  const { slot } = route.write;
  const { variable, kind, owner } = rootOf(slot);
  const isImported = variable?.identifiers.some((name) => importOf(model, name));
  const declarator = variable && !isImported && !isPerOwner ? declaratorOf(variable) : undefined;
  const isBeside = declarator && !contains(declarator, route.guard);
  const anchor = declarator ?? (kind === 'static' && isClass(owner) && !isPerOwner ? owner : undefined);
  const home = anchor ? statementAround(anchor) : topLevelAround(model, route.guard.branch);
  for (const each of routes) {
    checkSameScript(model, each, home);
    checkStaysHere(context, each);
  }
  if (isBeside && home.type !== T.VariableDeclaration && home.type !== T.ExportNamedDeclaration)
    refuse('it is declared in the head of a loop');
  if (anchor && functionAround(anchor) !== functionAround(home))
    refuse('its class is made anew by each call of an arrow function that has no block');
  if (!users.every((user) => contains(home.parent ?? home, user) || home.parent?.type === T.Program))
    refuse('it is reset where its attempt is out of scope');
  if (!isHoisted && (!isBeside || declarator.parent.kind === 'var')) checkNotUsedEarlier(context, home, route);
  return isBeside ? linesAfter(model, home, lines) : linesBefore(model, home, [...lines, '']);
}
