import { declarationOf } from '../../../model/declarations.js';
import { isTypeScript, type Model } from '../../../model/model.js';
import { rootOf, type Slot, thisAt } from '../../../model/slots.js';
import { type ClassNode, contains, isClass, type Node, T } from '../../../model/syntax.js';
import type { Edit } from '../../edits.js';
import { linesAfter, linesBefore } from '../../layout.js';
import { either, type RewriteContext } from '../../rewrite.js';
import { styleOf } from '../../style.js';
import type { Filler, Fillers } from '../filler.js';
import { memberName, privacyOf, stemOf } from '../naming.js';
import { hasFixedShape, isExtended, isWrapped } from '../safety/objects.js';
import type { Reset } from '../safety/resets.js';
import { isCheckedJavaScript } from '../types.js';
import { declareVariable, ownerOfAttempt } from './home.js';

/** A place that holds the promise of a running attempt, as one getter uses it. */
export interface Pending {
  /** The expression that reads it, and the one that empties it. */
  readonly name: string;
  readonly clear: string;
  /** What the getter's guard asks to learn whether an attempt runs. */
  readonly isRunning: string;
  /** The statements that `name` needs before it. */
  readonly opening?: readonly string[];
  /** For an entry of a `Map`: the local variable that takes the promise, and the call that enters it. */
  readonly entry?: { readonly local: string; readonly enter: string };
  /** The local variable in which a caller keeps it, where a reset may empty it or put a newer one in its place. */
  readonly own?: string;
  /** The condition under which a caller starts an attempt although one runs. */
  readonly forcing?: string;
}

/** Where a slot's running attempts are kept. */
export interface Keeping {
  at(filler: Filler): Pending;
  /** The expression that drops what a reset makes stale. */
  forget(reset: Reset): string;
  /** Its declaration, for promises of that type. */
  declare(type: string): Edit[];
}

const keptIn = (name: string, clear: string, declare: Keeping['declare']): Keeping => ({
  at: () => ({ name, clear, isRunning: name }),
  forget: () => clear,
  declare,
});

export const isOldStyle = (model: Model): boolean =>
  model.nodes(T.VariableDeclaration).every(({ kind }) => kind === 'var') && /\bvar\b/.test(model.text);

function inVariable(context: RewriteContext, fillers: Fillers, users: readonly Node[]): Keeping {
  const { model } = context;
  const [{ route }] = fillers;
  const name = context.freshName(`${stemOf(model, route)}Promise`);
  return keptIn(name, `${name} = undefined`, (type) => {
    const doc = isCheckedJavaScript(context) ? [`/** @type {${type} | undefined} */`] : [];
    const annotation = isTypeScript(model) ? `: ${type} | undefined` : '';
    const declaredWith = (keyword: string): Edit => {
      const lines = [...doc, `${keyword} ${name}${annotation}${styleOf(model).semi}`];
      return declareVariable(context, fillers, users, lines, { isHoisted: keyword === 'var' });
    };
    // A `var` is there for a getter that runs before its file has got this far.
    return [
      either(
        () => declaredWith(isOldStyle(model) ? 'var' : 'let'),
        () => declaredWith('var'),
      ),
    ];
  });
}

function declareField(model: Model, owner: ClassNode, slot: Slot, line: string): Edit {
  const declaration = declarationOf(model, slot);
  const fields = owner.body.body.filter(({ type }) => type === T.PropertyDefinition);
  const neighbour = fields.find((field) => field === declaration) ?? fields[0];
  return neighbour ? linesAfter(model, neighbour, [line]) : linesBefore(model, owner.body.body[0] ?? owner, [line, '']);
}

function inField(context: RewriteContext, { route }: Filler, owner: ClassNode, object: string): Keeping | undefined {
  const { model } = context;
  const { slot } = route.write;
  const isStatic = rootOf(slot).kind === 'static';
  const privacy = privacyOf(model, owner, isStatic);
  if (isCheckedJavaScript(context) || (isStatic && object === 'this' && isExtended(context, owner))) return undefined;
  if (!isStatic && !slot.name.startsWith('#') && (privacy === 'hash' ? isWrapped : hasFixedShape)(context, owner))
    return undefined;
  const mark = privacy === 'hash' ? '#' : slot.name.startsWith('_') ? '_' : '';
  const key = memberName(context, owner, `${mark}${stemOf(model, route)}Promise`);
  const name = `${object}.${key}`;
  // A plain property is there only while the attempt runs, so the object looks as it did to whoever lists its keys.
  if (privacy === 'none' && !isStatic && !isTypeScript(model)) return keptIn(name, `delete ${name}`, () => []);
  const modifiers = `${privacy === 'keyword' ? 'private ' : ''}${isStatic ? 'static ' : ''}`;
  return keptIn(name, `${name} = undefined`, (type) => {
    const annotation = isTypeScript(model) ? `${privacy === 'none' ? '?' : ''}: ${type} | undefined` : '';
    return [declareField(model, owner, slot, modifiers + key + annotation + styleOf(model).semi)];
  });
}

/** Where the promise can be kept as its owner would keep it: beside the slot. Nothing where there is no such place. */
export function pendingFor(context: RewriteContext, fillers: Fillers, resets: readonly Reset[]): Keeping | undefined {
  const { model } = context;
  const [filler] = fillers;
  const { slot } = filler.route.write;
  const objects = new Set(fillers.map(({ route }) => ownerOfAttempt(model, route)));
  const [object] = objects;
  const { owner, kind } = rootOf(slot);
  const users = [...fillers.map(({ fn }) => fn), ...resets.map(({ at }) => at)];
  const isInside = isClass(owner) && users.every((user) => contains(owner, user));
  const isOnThis = ({ at, node }: Reset): boolean =>
    thisAt(model, at) === rootOf(slot) && /^(?:delete )?this\b/.test(model.textOf(node));
  if (objects.size > 1) return undefined;
  if (object === 'this')
    return isInside && resets.every(isOnThis) ? inField(context, filler, owner, object) : undefined;
  if (object !== undefined) return undefined;
  const isField = kind === 'static' && declarationOf(model, slot)?.type === T.PropertyDefinition;
  return isInside && isField && owner.id
    ? inField(context, filler, owner, owner.id.name)
    : inVariable(context, fillers, users);
}
