import { declarationOf } from '../../../model/declarations.js';
import { isTypeScript, type Model } from '../../../model/model.js';
import { rootOf, type Slot, thisAt } from '../../../model/slots.js';
import { type ClassNode, contains, isClass, type Node, T } from '../../../model/syntax.js';
import type { Edit } from '../../edits.js';
import { indented, linesAfter, linesBefore } from '../../layout.js';
import { either, type RewriteContext } from '../../rewrite.js';
import { fits, styleOf } from '../../style.js';
import type { Filler, Fillers } from '../filler.js';
import { memberName, privacyOf, stemOf } from '../naming.js';
import { hasFixedShape, isExtended, isWrapped } from '../safety/objects.js';
import type { Reset } from '../safety/resets.js';
import { isCheckedJavaScript } from '../types.js';
import { declareVariable, ownerOfAttempt } from './home.js';

/** The variable or field that holds the promise of a running attempt. */
export interface Pending {
  readonly name: string;
  /** The expression that empties it. */
  readonly clear: string;
  /** The local variable in which a caller keeps it, where a reset may empty it or put a newer one in its place. */
  readonly own?: string;
  /** Its declaration, for a promise of that type. */
  declare(type: string): Edit[];
}

function inVariable(context: RewriteContext, fillers: Fillers, users: readonly Node[]): Pending {
  const { model } = context;
  const [{ route }] = fillers;
  const name = context.freshName(`${stemOf(model, route)}Promise`);
  const isOldStyle =
    model.nodes(T.VariableDeclaration).every(({ kind }) => kind === 'var') && /\bvar\b/.test(model.text);
  return {
    name,
    clear: `${name} = undefined`,
    declare(type) {
      const doc = isCheckedJavaScript(context) ? [`/** @type {${type} | undefined} */`] : [];
      const annotation = isTypeScript(model) ? `: ${type} | undefined` : '';
      const declaredWith = (keyword: string): Edit => {
        const lines = [...doc, `${keyword} ${name}${annotation}${styleOf(model).semi}`];
        return declareVariable(context, fillers, users, lines, { isHoisted: keyword === 'var' });
      };
      // A `var` is there for a getter that runs before its file has got this far.
      return [
        either(
          () => declaredWith(isOldStyle ? 'var' : 'let'),
          () => declaredWith('var'),
        ),
      ];
    },
  };
}

function declareField(model: Model, owner: ClassNode, slot: Slot, line: string): Edit {
  const declaration = declarationOf(model, slot);
  const fields = owner.body.body.filter(({ type }) => type === T.PropertyDefinition);
  const neighbour = fields.find((field) => field === declaration) ?? fields[0];
  return neighbour ? linesAfter(model, neighbour, [line]) : linesBefore(model, owner.body.body[0] ?? owner, [line, '']);
}

function inField(context: RewriteContext, { route }: Filler, owner: ClassNode, object: string): Pending | undefined {
  const { model } = context;
  const { slot } = route.write;
  const isStatic = rootOf(slot).kind === 'static';
  const privacy = privacyOf(model, owner, isStatic);
  if (isCheckedJavaScript(context) || (isStatic && object === 'this' && isExtended(context, owner))) return undefined;
  if (!isStatic && !slot.name.startsWith('#') && (privacy === 'hash' ? isWrapped : hasFixedShape)(context, owner))
    return undefined;
  const mark = privacy === 'hash' ? '#' : slot.name.startsWith('_') || !(isTypeScript(model) || isStatic) ? '_' : '';
  const key = memberName(context, owner, `${mark}${stemOf(model, route)}Promise`);
  const name = `${object}.${key}`;
  // A plain property is there only while the attempt runs, so the object looks as it did to whoever lists its keys.
  if (privacy === 'none' && !isStatic && !isTypeScript(model))
    return { name, clear: `delete ${name}`, declare: () => [] };
  const modifiers = `${privacy === 'keyword' ? 'private ' : ''}${isStatic ? 'static ' : ''}`;
  return {
    name,
    clear: `${name} = undefined`,
    declare: (type) => [
      declareField(
        model,
        owner,
        slot,
        `${modifiers}${key}${isTypeScript(model) ? `${privacy === 'none' ? '?' : ''}: ${type} | undefined` : ''}${styleOf(model).semi}`,
      ),
    ],
  };
}

/** Where the promise can be kept as its owner would keep it: beside the slot. Nothing where there is no such place. */
export function pendingFor(context: RewriteContext, fillers: Fillers, resets: readonly Reset[]): Pending | undefined {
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

/** The start of a statement that stores a promise unless there is one, in syntax that the file's tools are known to read. */
export function unlessPending({ model, project }: RewriteContext, { name }: Pending): string {
  const isShown =
    isTypeScript(model) || /\?\?|\?\.[a-zA-Z(]|\|\|=|\.#\w/.test(model.text) || model.path.endsWith('.mjs');
  const manifest = project.codebase?.packages.of(model.path)?.manifest;
  return isShown || manifest?.type === 'module' ? `${name} ??= ` : `${name} = ${name} || `;
}

/** The lines that follow an attempt's promise: they undo a failed one, and forget either. */
export function endingOf(model: Model, { clear }: Pending, undo: readonly string[]): string[] {
  const { semi } = styleOf(model);
  const block = (head: string, statements: readonly string[]): string[] => [
    head,
    ...indented(
      model,
      statements.map((statement) => statement + semi),
    ),
  ];
  const forgetting = block('.finally(() => {', [clear]);
  if (undo.length === 0) return [...forgetting, `})${semi}`];
  const undoing = block(`.catch((error${isTypeScript(model) ? ': unknown' : ''}) => {`, [...undo, 'throw error']);
  return ['', ...indented(model, [...undoing, '})', ...forgetting, `})${semi}`])];
}

/** The lines that wait for the attempt, in a statement that `using` makes of its promise, and then end it. */
export function waitingFor(
  model: Model,
  pending: Pending,
  margin: string,
  using: (promise: string) => string,
  undo: readonly string[],
): string[] {
  const { name, clear, own } = pending;
  const style = styleOf(model);
  const { semi } = style;
  const ifCurrent = (statement: string): string[] => {
    if (own === undefined) return [statement + semi];
    const [test, line] = [`if (${name} === ${own})`, statement + semi];
    return fits(style, `${margin}${style.indent}${test} ${line}`)
      ? [`${test} ${line}`]
      : [`${test} {`, style.indent + line, '}'];
  };
  const undoing = ['} catch (error) {', ...indented(model, [...undo.flatMap(ifCurrent), `throw error${semi}`])];
  return [
    ...(own === undefined ? [] : [`const ${own} = ${name}${semi}`]),
    'try {',
    ...indented(model, [using(own ?? name)]),
    ...(undo.length > 0 ? undoing : []),
    '} finally {',
    ...indented(model, ifCurrent(clear)),
    '}',
  ];
}
