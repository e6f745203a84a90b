import { declarationOf } from '../../../model/declarations.js';
import { rootOf, type Slot, thisAt } from '../../../model/slots.js';
import { contains, isFunction, type Node, startOf, T, type TSESTree, unwrap } from '../../../model/syntax.js';
import type { Edit } from '../../edits.js';
import type { Edition } from '../../helpers/catalogue.js';
import { linesAfter } from '../../layout.js';
import { either, refuse, type RewriteContext } from '../../rewrite.js';
import { styleOf } from '../../style.js';
import type { Filler, Fillers } from '../filler.js';
import { memberName, privacyOf, stemOf } from '../naming.js';
import { beforeReset } from '../restate.js';
import { hasFixedShape } from '../safety/objects.js';
import type { Reset } from '../safety/resets.js';
import { declareVariable, ownerAt, ownerOfAttempt } from './home.js';

/** A flight as one getter uses it. */
export interface FlightUse {
  /** The expression for the flight. */
  readonly name: string;
  /** What tells its attempt from others, as the last argument, if anything has to. */
  readonly key: readonly string[];
}

export interface Flight {
  at(filler: Filler): FlightUse;
  /** What declares it, and makes each reset forget the attempt. */
  readonly edits: readonly Edit[];
}

export interface FlightKind {
  readonly helper: 'singleFlight' | 'callbackFlight';
  readonly edition: Edition;
}

/** The field that holds a slot, if a private one can stand beside it and be there whenever the getter runs. */
function fieldOf(context: RewriteContext, slot: Slot): TSESTree.PropertyDefinition | undefined {
  const { model } = context;
  const field = declarationOf(model, slot.kind === 'entry' && slot.parent ? slot.parent : slot);
  if (field?.type !== T.PropertyDefinition || field.static) return undefined;
  if (field.key.type === T.PrivateIdentifier) return field;
  const owner = field.parent.parent;
  const runsEarlier = field.parent.body.some(
    (member) =>
      member.type === T.PropertyDefinition &&
      startOf(member) < startOf(field) &&
      member.value &&
      !isFunction(member.value) &&
      model.nodes(T.ThisExpression, member).length > 0,
  );
  return privacyOf(model, owner, false) === 'keyword' &&
    !owner.superClass &&
    !runsEarlier &&
    !hasFixedShape(context, owner)
    ? field
    : undefined;
}

/** A class that keeps its fields private gets one more. Any other object is a key of the module's flight. */
function declare(
  context: RewriteContext,
  fillers: Fillers,
  users: readonly Node[],
  made: string,
  owner: string | undefined,
): { name: string; edit: Edit } {
  const { model } = context;
  const [{ route }] = fillers;
  const wanted = `${stemOf(model, route)}Flight`;
  const field = owner === 'this' ? fieldOf(context, route.write.slot) : undefined;
  if (field && users.every((user) => contains(field.parent, user))) {
    const isHash = field.key.type === T.PrivateIdentifier;
    const name = memberName(context, field.parent.parent, isHash ? `#${wanted}` : wanted);
    const modifiers = isHash ? '' : 'private readonly ';
    return { name: `this.${name}`, edit: linesAfter(model, field, [`${modifiers}${name} = ${made}`]) };
  }
  const name = context.freshName(wanted);
  return {
    name,
    edit: declareVariable(context, fillers, users, [`const ${name} = ${made}`], { isPerOwner: owner !== undefined }),
  };
}

/** Declares the one flight of a slot. */
export function flightFor(
  context: RewriteContext,
  fillers: Fillers,
  allResets: readonly Reset[],
  kind: FlightKind,
): Flight {
  const { model } = context;
  const resets = allResets.filter(({ isReplacing }) => !isReplacing);
  const [first] = fillers;
  const { slot } = first.route.write;
  const ownerOf = ({ route }: Filler): string | undefined => ownerOfAttempt(model, route);
  const [owner, hasKey] = [ownerOf(first), first.key !== undefined];
  if (fillers.some((filler) => (ownerOf(filler) === undefined) !== (owner === undefined)))
    refuse('its getters reach it through different objects');
  const made = `${context.helper(kind.helper, kind.edition)}()${styleOf(model).semi}`;
  const { name, edit } = declare(
    context,
    fillers,
    [...fillers.map(({ fn }) => fn), ...resets.map(({ at }) => at)],
    made,
    owner,
  );
  const isField = name.startsWith('this.');
  if (owner !== undefined && hasKey && !isField && kind.helper === 'callbackFlight')
    refuse('its attempts differ both by object and by key');

  const use = (object: string | undefined, key: string | undefined): FlightUse => {
    const named = (): string => object ?? refuse('it is reset where the object that it belongs to has no name');
    const given = (text: string | undefined): string[] => (text === undefined ? [] : [text]);
    if (isField) return { name: name.replace('this', named), key: given(key) };
    if (owner === undefined) return { name, key: given(key) };
    return hasKey ? { name: `${name}.of(${named()})`, key: given(key) } : { name, key: given(object) };
  };
  const forgetting = ({ at, target, key }: Reset): string => {
    const isOnThis =
      owner === 'this' && thisAt(model, at) === rootOf(slot) && /^this\b/.test(model.textOf(target ?? at));
    const object =
      target && contains(at, target)
        ? either(
            () => ownerAt(model, slot, target),
            () => undefined,
          )
        : undefined;
    const flight = use(isOnThis ? 'this' : object, key && model.textOf(unwrap(key)));
    return `${flight.name}.forget(${flight.key.join()})`;
  };
  return {
    at: (filler) => use(ownerOf(filler), filler.key && model.textOf(unwrap(filler.key))),
    edits: [edit, ...resets.flatMap((reset) => beforeReset(model, reset.at, forgetting(reset)))],
  };
}
