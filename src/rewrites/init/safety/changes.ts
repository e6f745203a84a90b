import { GLOBAL, librariesOf } from '../../../libraries/lookup.js';
import { allWrites, methodCallsNamed, type Write } from '../../../model/accesses.js';
import { initialOf, isPrivate } from '../../../model/declarations.js';
import { perModel } from '../../../model/memo.js';
import type { Model } from '../../../model/model.js';
import { exportNamesOf, importOf } from '../../../model/modules.js';
import { allMutations } from '../../../model/mutations.js';
import {
  childOf,
  instanceOf,
  objectOf,
  type Slot,
  slotOf,
  slotOfLiteral,
  staticsOf,
  variableSlot,
} from '../../../model/slots.js';
import { asMethodCall, callOf, isClass, keyOf, type Node, T, unwrap, userOf } from '../../../model/syntax.js';
import { valueOf, variableOf } from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import { lineageOf, memberOf } from '../../../project/members.js';
import type { Project } from '../../../project/project.js';
import { modelsAt, pathsMentioning, targetOf } from '../../../project/search.js';
import { usesOf } from '../../../project/uses.js';
import { isLost, nodesOf, type Value } from '../../../project/value.js';
import { valuesOf } from '../../../project/values.js';
import { refuse } from '../../rewrite.js';
import { shown } from '../../survey.js';

/** The keys that lead from one value to another. `undefined` is any key. */
type Path = readonly (string | undefined)[];

/** A write, or a call that changes the inside of an object. */
export interface Change {
  readonly model: Model;
  readonly node: Node;
  /** What is assigned, or the object whose inside changes. */
  readonly target: Node;
  readonly isInside: boolean;
  readonly write?: Write;
}

const changesIn = perModel((model): readonly Change[] => {
  const writes = allWrites(model).map((write) => ({
    ...write,
    model,
    write,
    isInside: write.node.type === T.CallExpression,
  }));
  const written = new Set(writes.map(({ node }) => node));
  const others = allMutations(model).filter(({ node }) => !written.has(node));
  const unplaced = model
    .nodes(T.AssignmentExpression)
    .filter((node) => !written.has(node) && unwrap(node.left).type === T.MemberExpression);
  return [
    ...writes,
    ...others.map(({ node, object }) => ({ model, node, target: object, isInside: true })),
    ...unplaced.map((node) => ({ model, node, target: node.left, isInside: false })),
  ];
});

/** Each way to see `a.b.get(k)` as an expression and a path from it: `a.b.get(k)`, `a.b` with one key, `a` with two. */
function prefixesOf(expression: Node, path: Path = []): { node: Node; path: Path }[] {
  const node = unwrap(expression);
  const lookup = asMethodCall(node);
  if (lookup?.method === 'get') return [{ node, path }, ...prefixesOf(lookup.object, [undefined, ...path])];
  return [{ node, path }, ...(node.type === T.MemberExpression ? prefixesOf(node.object, [keyOf(node), ...path]) : [])];
}

const lineOf = (slot: Slot): Slot[] => (slot.parent ? [...lineOf(slot.parent), slot] : [slot]);
const pathOf = (slots: readonly Slot[]): Path => slots.map(({ kind, name }) => (kind === 'entry' ? undefined : name));

/** What is read: a path, and whether all that lies below it matters too. */
interface Reading {
  readonly path: Path;
  readonly isDeep: boolean;
}

const touches = ({ path, isDeep }: Reading, changed: Path): boolean =>
  (isDeep || changed.length <= path.length) &&
  changed.every((key, index) => key === undefined || path[index] === undefined || key === path[index]);

/** The changes in a slot's own file, under any of its spellings there. */
function changesAtHome(model: Model, slot: Slot, { path, isDeep }: Reading): Change[] {
  const [root, ...below] = lineOf(slot);
  const reading = { path: [...pathOf(below), ...path], isDeep };
  return changesIn(model).filter(({ write, target }) => {
    const object = write ? undefined : objectOf(model, target);
    const changed = write?.slot ?? (object && childOf(object, undefined));
    const [other, ...steps] = changed ? lineOf(changed) : [];
    return other === root && touches(reading, pathOf(steps));
  });
}

/** The changes of a file that go through an expression for which `isSame` holds. */
const changesThrough = (model: Model, reading: Reading, isSame: (node: Node) => boolean): Change[] =>
  changesIn(model).filter(({ target, isInside }) =>
    prefixesOf(target, isInside ? [undefined] : []).some(({ node, path }) => touches(reading, path) && isSame(node)),
  );

type Home = readonly [Model, Slot];

/** The variable behind an export of an ES module, through barrels. */
function exportedVariable(project: Project, model: Model | undefined, name: string, depth = 0): Home[] {
  if (!model || depth > 5) return [];
  const top = model.scopes.acquire(model.program, true)?.variables ?? [];
  const own = top.filter((variable) => exportNamesOf(model, variable).includes(name));
  if (own.length > 0)
    return own.flatMap(({ identifiers: [id] }) => (id ? homesOfName(project, model, id, depth + 1) : []));
  return [...model.nodes(T.ExportNamedDeclaration), ...model.nodes(T.ExportAllDeclaration)].flatMap((clause) => {
    const path = clause.source ? targetOf(project, model, clause.source.value) : undefined;
    const names =
      'specifiers' in clause
        ? clause.specifiers
            .filter(({ exported }) => model.textOf(exported) === name)
            .map(({ local }) => model.textOf(local))
        : [name];
    const mayHave =
      path !== undefined &&
      names.some((local) => project.codebase?.files.mentions(path, local) === true || /\bindex\.\w+$/.test(path));
    return mayHave ? names.flatMap((local) => exportedVariable(project, project.modelAt(path), local, depth + 1)) : [];
  });
}

function homesOfName(project: Project, model: Model, name: Node, depth = 0): Home[] {
  const [variable, imported] = [variableOf(model, name), importOf(model, name)];
  const path = imported && imported.name !== '*' ? targetOf(project, model, imported.source) : undefined;
  const there =
    imported && path !== undefined ? exportedVariable(project, project.modelAt(path), imported.name, depth) : [];
  return variable ? [[model, variableSlot(model, variable)], ...there] : [];
}

function homesOfMember(project: Project, holder: Value, key: string | undefined): Home[] {
  if (holder.kind === 'outside') return [];
  if (holder.kind === 'module') return key === undefined ? [] : exportedVariable(project, holder.model, key);
  return lineageOf(project, holder.node).flatMap((node): Home[] => {
    const model = project.modelOf(node);
    if (node.type === T.ObjectExpression) return [[model, childOf(slotOfLiteral(model, node), key)]];
    if (holder.kind === 'made' && !isClass(node)) return [];
    return [[model, childOf((holder.kind === 'instance' ? instanceOf : staticsOf)(model, node), key)]];
  });
}

/** The files in whose text a member of that name may be changed, or something below it. */
function filesChanging(project: Project, key: string): Model[] {
  const name = String.raw`\b${key.replaceAll('$', '\\$')}\b`;
  const changing = new RegExp(
    String.raw`${name}[\w$.!?'"\][)]*\s*(?:[-+*|&?]{0,2}=[^=>]|\+\+|--|\.(?:set|add|push|unshift|delete|clear|pop|shift|splice)\()|(?:\bdelete\b|\bassign\(|\+\+|--).*${name}`,
  );
  const { own, codebase } = project;
  return pathsMentioning(project, key.replace('#', ''))
    .filter((path) => path === own.path || changing.test(codebase?.files.textOf(path) ?? ''))
    .map((path) => project.modelAt(path) ?? refuse(`${shown(path)} may change \`${key}\`, and cannot be read`));
}

/** The changes, in any file, of a member of that name on an object that may be one of `holders`. */
function changesByName(
  project: Project,
  model: Model,
  key: string,
  holders: readonly Value[],
  reading: Reading,
  doubts: boolean,
): Change[] {
  const nodesIn = (values: readonly Value[]): Node[] =>
    [...nodesOf(values, 'made'), ...nodesOf(values, 'instance')].flatMap((node) => lineageOf(project, node));
  const family = new Set(nodesIn(holders));
  const isShared = (value: Value): boolean =>
    holders.some((holder) =>
      holder.kind === 'module'
        ? value.kind === 'module' && value.model === holder.model
        : holder.kind === 'outside' &&
          value.kind === 'outside' &&
          !isLost(value) &&
          holder.source + holder.path === value.source + value.path,
    );
  return filesChanging(project, key).flatMap((other) =>
    changesThrough(other, reading, (node) => {
      if (node.type !== T.MemberExpression || keyOf(node) !== key) return false;
      const objects = valuesOf(project, node.object);
      if (objects.some(isShared) || nodesIn(objects).some((owner) => family.has(owner))) return true;
      const isUnknown = objects.every((value) => isLost(value) || (value.kind === 'instance' && !isClass(value.node)));
      return (
        doubts &&
        isUnknown &&
        family.size > 0 &&
        (other === model ||
          project.codebase?.graph.reaches([other.path], model.path) === true ||
          (objects.length > 0 && filesChanging(project, key).length <= FEW_FILES))
      );
    }),
  );
}

/** In so few files a member's name means that member, also on an object whose trail is lost. */
const FEW_FILES = 3;

/** The changes, in any file, to the inside of what an expression makes. */
function changesByFlow(project: Project, made: Node, reading: Reading): Change[] {
  const uses = new Set(usesOf(project, made).nodes);
  const files = new Set([...uses].map((use) => project.modelOf(use)));
  return [...files]
    .flatMap((other) => changesThrough(other, reading, (node) => uses.has(node)))
    .filter(({ isInside, target }) => isInside || !uses.has(unwrap(target)));
}

const MAKERS = new Set([T.ObjectExpression, T.ArrayExpression, T.NewExpression, T.CallExpression]);

/** The expression that makes the object or collection which a slot starts as. */
function makerOf([model, slot]: Home): Node[] {
  const initial = initialOf(model, slot);
  return initial && MAKERS.has(unwrap(initial).type) ? [unwrap(initial)] : [];
}

/** Where the objects are made that `this` stands for. */
const makersOfThis = (project: Project, self: Node): Node[] =>
  valuesOf(project, self).flatMap((value) =>
    value.kind === 'instance'
      ? callsOf(project, value.node).slice(0, MOST_MAKERS)
      : value.kind === 'made'
        ? value.node
        : [],
  );

const MOST_MAKERS = 12;

/** `client.set(key, value)` is no change to a collection where `client` is a library's or the project's own kind of object. */
function isOwnMethod(project: Project, { node, target }: Change): boolean {
  if (asMethodCall(node)?.object !== target) return false;
  const hasMethod = (value: Value): boolean =>
    value.kind === 'outside'
      ? librariesOf(value.source).some(({ does }) => does?.opens) && value.source !== GLOBAL
      : nodesOf(memberOf(project, value, asMethodCall(node)?.method ?? ''), 'made').length > 0;
  const values = valuesOf(project, target);
  return values.length > 0 && values.every(hasMethod);
}

/** The calls that write the item of a web storage which `read`, the callee of a `getItem`, asks for. */
function changesOfItem(project: Project, read: Node): Change[] {
  const [item] = callOf(read)?.arguments ?? [];
  const nameIn = (node: Node | undefined): unknown => {
    const value = node && valueOf(project.modelOf(node), node);
    return value?.type === T.Literal ? value.value : undefined;
  };
  const maySet = ([other]: readonly Node[]): boolean =>
    [nameIn(item), nameIn(other)].includes(undefined) || nameIn(item) === nameIn(other);
  return ['setItem', 'removeItem'].flatMap((method) =>
    modelsAt(project, pathsMentioning(project, method)).flatMap((model) =>
      methodCallsNamed(model, method).flatMap(({ call, object }) =>
        maySet(call.arguments) ? { model, node: call, target: object, isInside: true } : [],
      ),
    ),
  );
}

export interface Wanted {
  /** Whether a change to a part of the value counts. */
  readonly isDeep: boolean;
  /** Whether a change counts that may as well be to a member of that name on another object. */
  readonly doubts: boolean;
}

/** Every change in the program that can alter what an expression gives. */
export function changesBehind(project: Project, read: Node, { isDeep, doubts }: Wanted): Change[] {
  const model = project.modelOf(read);
  if (keyOf(read) === 'getItem') return changesOfItem(project, read);
  const found = prefixesOf(read).flatMap(({ node, path }) => {
    const reading = { path, isDeep };
    const holders = node.type === T.MemberExpression ? valuesOf(project, node.object) : [];
    const key = node.type === T.MemberExpression ? keyOf(node) : undefined;
    const local = [slotOf(model, node), objectOf(model, node)].flatMap((slot): Home[] =>
      slot && node.type !== T.ThisExpression ? [[model, slot]] : [],
    );
    const homes = [
      ...local,
      ...homesOfName(project, model, node),
      ...holders.flatMap((holder) => homesOfMember(project, holder, key)),
    ];
    const isHidden = key?.startsWith('#') === true || (!doubts && local.some((home) => isPrivate(...home)));
    const isOurs = holders.some(
      (holder) =>
        holder.kind !== 'outside' ||
        (holder.path === '' && holder.source === 'globalThis') ||
        (!isLost(holder) && !callOf(read)),
    );
    const makers = node.type === T.ThisExpression ? makersOfThis(project, node) : homes.flatMap(makerOf);
    const isHiddenBelow = path[0]?.startsWith('#') === true;
    return [
      ...homes.flatMap(([home, slot]) => changesAtHome(home, slot, reading)),
      ...(key !== undefined && isOurs && !isHidden ? changesByName(project, model, key, holders, reading, doubts) : []),
      ...((path.length > 0 || isDeep) && !isHiddenBelow
        ? makers.flatMap((made) => changesByFlow(project, made, reading))
        : []),
    ];
  });
  return [...new Set(found)].filter((change) => !isOwnMethod(project, change));
}

/** Whether a node is all of a path: `a.b.c`, and not the `a.b` or `c` in it. */
export function isWholePath(node: Node): boolean {
  if (node.type !== T.Identifier && node.type !== T.MemberExpression) return false;
  const { parent } = node;
  if (parent.type === T.MemberExpression && parent.property === node) return parent.computed;
  if (parent.type === T.Property && parent.key === node && !parent.computed)
    return parent.shorthand && parent.value === node;
  const user = userOf(node);
  return (
    !(user.type === T.MemberExpression && unwrap(user.object) === node) &&
    !/^TS(?!As|NonNull|Satisfies)/.test(parent.type)
  );
}
