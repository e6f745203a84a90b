import { writesOf } from '../../../model/accesses.js';
import { typeOfVariable } from '../../../model/annotations.js';
import { declarationOf, initialOf } from '../../../model/declarations.js';
import { isTypeScript, type Model } from '../../../model/model.js';
import { rootOf, type Slot, slotOf, thisAt } from '../../../model/slots.js';
import {
  asMethodCall,
  contains,
  functionAround,
  isClass,
  type Node,
  statementAround,
  T,
  unwrap,
  userOf,
} from '../../../model/syntax.js';
import { isParameter, isReassigned, variableOf } from '../../../model/variables.js';
import type { Edit } from '../../edits.js';
import { linesAfter } from '../../layout.js';
import type { RewriteContext } from '../../rewrite.js';
import { fits, indentAt, styleOf } from '../../style.js';
import { type Filler, type Fillers, isPlainGuard } from '../filler.js';
import { entryOf, localName, memberName, stemOf } from '../naming.js';
import { hasFixedShape, isExtended } from '../safety/objects.js';
import type { Reset } from '../safety/resets.js';
import { isWholeStatement } from '../statements.js';
import { isCheckedJavaScript, typeArgumentsOfMap } from '../types.js';
import { declareVariable } from './home.js';
import { isOldStyle, type Keeping } from './pending.js';

/** How a table tells its keys apart: a `Map` by identity, an object by their text. Its promises are kept likewise. */
type Kind = 'map' | 'object';

const isNewObject = (model: Model, made: Node): boolean =>
  made.type === T.ObjectExpression || made.type === T.ArrayExpression || model.textOf(made) === 'Object.create(null)';

/** The kind of a table that is only ever a new one of this file's making. Other objects might share one that is not. */
function kindOf(model: Model, table: Slot, { route }: Filler): Kind | undefined {
  const values = [initialOf(model, table), ...writesOf(model, table).map(({ value }) => value)];
  const isCollection = asMethodCall(route.write.node) !== undefined;
  const isMade = values.every((value) => value && unwrap(value).type === T.NewExpression);
  if (isCollection) return isMade ? 'map' : undefined;
  return values.every((value) => value && isNewObject(model, unwrap(value))) ? 'object' : undefined;
}

/** A declaration, in the parts that differ between a variable and a field. */
interface Declaring {
  readonly isFixed: boolean;
  readonly annotation: string;
  readonly value: string;
  readonly doc: readonly string[];
}

interface Home {
  readonly name: string;
  declare(parts: Declaring): Edit;
}

/** Breaks a declaration that is too long after its `=`. */
function declarationLines(model: Model, near: Node, head: string, { annotation, value, doc }: Declaring): string[] {
  const style = styleOf(model);
  const [left, right] = [`${head}${annotation} =`, value + style.semi];
  const isShort = fits(style, `${indentAt(model.text, near.range[0])}${left} ${right}`);
  return [...doc, ...(isShort ? [`${left} ${right}`] : [left, style.indent + right])];
}

function besideVariable(context: RewriteContext, fillers: Fillers, users: readonly Node[], wanted: string): Home {
  const { model } = context;
  const name = context.freshName(wanted);
  const near = rootOf(fillers[0].route.write.slot).variable?.identifiers[0] ?? model.program;
  return {
    name,
    declare(parts) {
      const keyword = isOldStyle(model) ? 'var' : parts.isFixed ? 'const' : 'let';
      return declareVariable(context, fillers, users, declarationLines(model, near, `${keyword} ${name}`, parts));
    },
  };
}

/** Made right after the table, it is there whenever the table is. */
function besideField(context: RewriteContext, table: Slot, object: string, wanted: string): Home | undefined {
  const { model } = context;
  const { owner, kind } = rootOf(table);
  const made = userOf(initialOf(model, table) ?? model.program);
  if (!isClass(owner) || (kind === 'static' && object === 'this' && isExtended(context, owner))) return undefined;
  const mark = /^[#_]?/.exec(table.name)?.[0] ?? '';
  const isField = made.type === T.PropertyDefinition;
  const isInConstructor =
    isWholeStatement(userOf(made)) && !isTypeScript(model) && mark !== '#' && functionAround(made) !== undefined;
  if (!isField && !isInConstructor) return undefined;
  // Another member would change which objects have the type of a class whose members are all public.
  const isAllPublic = isTypeScript(model) && !/\b(?:private|protected) |#\w/.test(model.textOf(owner));
  if (kind === 'instance' && mark !== '#' && (isAllPublic || hasFixedShape(context, owner))) return undefined;
  const key = memberName(context, owner, mark + wanted);
  return {
    name: `${object}.${key}`,
    declare(parts) {
      const modifiers = [
        isTypeScript(model) && mark !== '#' && 'private',
        kind === 'static' && 'static',
        isTypeScript(model) && parts.isFixed && 'readonly',
      ];
      const head = isField ? [...modifiers.filter(Boolean), key].join(' ') : `this.${key}`;
      return linesAfter(model, isField ? made : statementAround(made), declarationLines(model, made, head, parts));
    },
  };
}

function homeOf(context: RewriteContext, fillers: Fillers, resets: readonly Reset[], table: Slot): Home | undefined {
  const { model } = context;
  const [{ route }] = fillers;
  const wanted = `${entryOf(stemOf(model, route))}Promises`;
  const users = [...fillers.map(({ fn }) => fn), ...resets.map(({ at }) => at)];
  const name = table.variable?.identifiers[0];
  if (name) {
    const isOutside = declarationOf(model, table)?.type === T.VariableDeclarator && !contains(fillers[0].fn, name);
    return isOutside ? besideVariable(context, fillers, users, wanted) : undefined;
  }
  const root = rootOf(table);
  const spellings = [...fillers.map(({ route: { write } }) => write.target), ...resets.map(({ node }) => node)];
  const objects = new Set(spellings.map((node) => /^(?:delete )?([\w$]+)\./.exec(model.textOf(node))?.[1]));
  const [object] = objects;
  const { owner } = root;
  if (table.parent !== root || !isClass(owner) || !users.every((user) => contains(owner, user))) return undefined;
  const isOnThis =
    object === 'this' && [route.guard.test, ...resets.map(({ at }) => at)].every((at) => thisAt(model, at) === root);
  const isNamed = root.kind === 'static' && object === owner.id?.name;
  return objects.size === 1 && object && (isOnThis || isNamed)
    ? besideField(context, table, object, wanted)
    : undefined;
}

/** A type that takes every key that the getters and resets will use. */
function keyTypeOf(model: Model, table: Slot, fillers: Fillers, resets: readonly Reset[]): string {
  const [declared] = typeArgumentsOfMap(model, table);
  if (declared) return model.textOf(declared);
  const types = [...fillers, ...resets].flatMap(({ key }) => {
    const variable = key && variableOf(model, key);
    return key ? [variable && typeOfVariable(model, variable)?.type] : [];
  });
  return types.every((type) => type === T.TSStringKeyword) ? 'string' : 'unknown';
}

/** Whether a key reads the same after a wait, and has the same type inside a callback. */
function isSettled(model: Model, key: Node): boolean {
  const variable = variableOf(model, key);
  if (!variable || isReassigned(variable) || slotOf(model, key)?.variable !== variable) return false;
  const isUnion = typeOfVariable(model, variable)?.type === T.TSUnionType || variable.identifiers[0]?.optional === true;
  return !isParameter(variable) || !isUnion;
}

/** A second table beside the slot's own, with a promise for each key whose attempt runs. Nothing where it has no place. */
export function tableFor(context: RewriteContext, fillers: Fillers, resets: readonly Reset[]): Keeping | undefined {
  const { model } = context;
  const [first] = fillers;
  const { parent: table } = first.route.write.slot;
  const kind = table && kindOf(model, table, first);
  const hasSymbols = kind === 'object' && isTypeScript(model) && /\b(?:symbol|PropertyKey|keyof)\b/.test(model.text);
  const home = kind && !hasSymbols ? homeOf(context, fillers, resets, table) : undefined;
  if (!home || !table) return undefined;
  const { name } = home;
  // An inherited key such as `constructor` gets as far as the promises only where the guard lets it through.
  const inherits = fillers.every(({ route }) => isPlainGuard(route.guard) && route.guard.check.kind !== 'absent');
  const isLiteral = unwrap(initialOf(model, table) ?? model.program).type !== T.CallExpression;
  const empty = inherits && isLiteral ? '{}' : 'Object.create(null)';
  const dropping = (key: string): string => (kind === 'map' ? `${name}.delete(${key})` : `delete ${name}[${key}]`);
  return {
    at({ key = first.fn }) {
      const text = model.textOf(unwrap(key));
      const bound = isSettled(model, key) ? text : localName(model, fillers, 'key');
      const opening = bound === text ? [] : [`const ${bound} = ${model.textOf(key)}${styleOf(model).semi}`];
      const common = { opening, clear: dropping(bound) };
      if (kind === 'object') return { ...common, name: `${name}[${bound}]`, isRunning: `${name}[${text}]` };
      const local = localName(model, fillers, 'attempt');
      const entry = { local, enter: `${name}.set(${bound}, ${local})` };
      return { ...common, name: `${name}.get(${bound})`, isRunning: `${name}.has(${text})`, entry };
    },
    forget: ({ key }) =>
      key ? dropping(model.textOf(key)) : kind === 'map' ? `${name}.clear()` : `${name} = ${empty}`,
    declare(type) {
      const types = `<${kind === 'map' ? keyTypeOf(model, table, fillers, resets) : 'string'}, ${type}>`;
      const written = isTypeScript(model) ? types : '';
      const doc = isCheckedJavaScript(context) ? [`/** @type {${kind === 'map' ? 'Map' : 'Record'}${types}} */`] : [];
      if (kind === 'map') return [home.declare({ isFixed: true, annotation: '', value: `new Map${written}()`, doc })];
      const isFixed = resets.every(({ key }) => key);
      return [home.declare({ isFixed, annotation: written && `: Record${written}`, value: empty, doc })];
    },
  };
}
