import { GLOBAL, librariesOf } from '../../../libraries/lookup.js';
import { methodCallsNamed } from '../../../model/accesses.js';
import { initialOf, isExported, isPrivate } from '../../../model/declarations.js';
import type { Model } from '../../../model/model.js';
import { childOf, instanceOf, objectOf, slotOf } from '../../../model/slots.js';
import { asMethodCall, callOf, isClass, keyOf, type Node, T, unwrap, userOf } from '../../../model/syntax.js';
import { mentionsOf, valueOf, variableOf } from '../../../model/variables.js';
import { callsOf } from '../../../project/callers.js';
import { lineageOf, memberOf } from '../../../project/members.js';
import type { Project } from '../../../project/project.js';
import { modelsAt, pathsMentioning } from '../../../project/search.js';
import { usesOf } from '../../../project/uses.js';
import { isLost, nodesOf, type Value } from '../../../project/value.js';
import { valuesOf } from '../../../project/values.js';
import { refuse } from '../../rewrite.js';
import { shown } from '../../survey.js';
import { type Change, changesAtHome, changesThrough, prefixesOf, type Reading } from './changes.js';
import { type Home, homesOf } from './homes.js';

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

/**
 * Whether `member` of one object is sure not to be that of `holder`: neither's class extends the other's, and the member
 * is only assigned, or the holder makes a value of its own for it.
 */
function isOfSibling(project: Project, member: Node, object: Value, holder: Value): boolean {
  if (holder.kind !== 'instance' || object.kind !== 'instance' || !isClass(holder.node) || !isClass(object.node))
    return false;
  const [model, user] = [project.modelOf(holder.node), userOf(member)];
  const initial = initialOf(model, childOf(instanceOf(model, holder.node), keyOf(member)));
  const isOwn = initial && [T.NewExpression, T.ObjectExpression, T.ArrayExpression].includes(unwrap(initial).type);
  return (
    (isOwn === true || (user.type === T.AssignmentExpression && user.left === member)) &&
    !lineageOf(project, holder.node).includes(object.node) &&
    !lineageOf(project, object.node).includes(holder.node)
  );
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
      const pairs = objects.flatMap((object) => holders.map((holder) => isOfSibling(project, node, object, holder)));
      if (pairs.length > 0 && pairs.every(Boolean)) return false;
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

/** `const rows = ref()` that is not exported and only ever used as `rows.value`: no other name can stand for it. */
function isPrivateRef(model: Model, object: Node): boolean {
  const variable = variableOf(model, object);
  const made = valueOf(model, object);
  if (!variable || made.type !== T.CallExpression || !/^(?:ref|shallowRef|useRef)$/.test(model.textOf(made.callee)))
    return false;
  return (
    !isExported(model, variable) && mentionsOf(model, variable).every((use) => userOf(use).type === T.MemberExpression)
  );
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
    const homes = [...local, ...homesOf(project, node, holders)];
    const isHidden =
      key?.startsWith('#') === true ||
      (node.type === T.MemberExpression && isPrivateRef(model, node.object)) ||
      (!doubts && local.some((home) => isPrivate(...home)));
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
