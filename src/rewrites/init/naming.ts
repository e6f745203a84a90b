import { nameOfFunction } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import type { Route } from '../../model/routes.js';
import { type ClassNode, contains, type Node, T } from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import { numbered } from '../names.js';
import type { RewriteContext } from '../rewrite.js';

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

function camelCased(name: string): string {
  const words = (name === name.toUpperCase() ? name.toLowerCase() : name)
    .replace(/^_?cached(?=[A-Z])|Promise$/, '')
    .replace(/^[^a-zA-Z]+/, '')
    .replace(/[^a-zA-Z\d]+(.?)/g, (_, next: string) => next.toUpperCase());
  return words.charAt(0).toLowerCase() + words.slice(1);
}

const isFlag = ({ write }: Route): boolean =>
  write.how === 'add' || (write.value !== undefined && isConstant(write.value));

/** The name of a function that is nothing but the set-up behind a flag. */
function actionOf(model: Model, route: Route): string | undefined {
  const { fn, branch, region } = route.guard;
  const last = fn?.body.type === T.BlockStatement ? fn.body.body.at(-1) : undefined;
  const isWhole = last !== undefined && (last === branch || contains(region, last));
  return fn && isWhole && isFlag(route) ? nameOfFunction(model, fn) : undefined;
}

const ASKING = /^[_#]?(?:ensure|get)(?=[A-Z])/;

/** What new names are made from: the slot's name, or for a flag that of its function. */
export function stemOf(model: Model, route: Route): string {
  const { name, kind, parent } = route.write.slot;
  const isPart = kind === 'entry' || (/^(?:current|value)$/.test(name) && parent?.name);
  const ofFlag =
    route.write.how === 'add' ? '' : /^[_#]*(?:is|has)?(\w+?)(?:Is)?[A-Z][a-z]+(?:ed|dy|one)$/.exec(name)?.[1];
  const ofSlot = isFlag(route) ? ofFlag?.replace(/^(?:is|has)$/, '') : isPart ? parent?.name : name;
  return camelCased(actionOf(model, route)?.replace(ASKING, '') ?? ofSlot ?? '') || 'init';
}

/** What one entry of a table is called: `repositories` and `repositoryCache` hold a `repository`. */
export const entryOf = (table: string): string =>
  table.replace(/(?<=[a-z]{2})ies$/, 'y').replace(/(?<=[a-z])(?:Cache|Map|(?<=ss|sh|tch|nch|x)es|(?<![siu])s)$/, '');

/** What the function that holds a set-up is called. */
export function taskNameOf(model: Model, route: Route): string {
  const [whole, action] = [stemOf(model, route), actionOf(model, route)];
  const isEntry = route.write.slot.kind === 'entry' && action === undefined;
  const stem = isEntry ? entryOf(whole) : whole;
  if (stem === 'init' && action === undefined) return 'setUp';
  return (action === undefined || ASKING.test(action) ? 'init' : 'do') + capitalised(stem);
}

/** A name for a variable inside some getters, which hides nothing that they use. */
export function localName(model: Model, getters: readonly { readonly fn: Node }[], wanted: string): string {
  const words = new Set(getters.flatMap(({ fn }) => model.textOf(fn).match(/[\w$]+/g) ?? []));
  return numbered(wanted, (name) => words.has(name));
}

/** How a class keeps its members to itself. */
export type Privacy = 'hash' | 'keyword' | 'none';

export function privacyOf(model: Model, owner: ClassNode, isStatic: boolean): Privacy {
  const members = owner.body.body.filter((member) => 'static' in member && member.static === isStatic);
  if (members.some((member) => 'key' in member && member.key.type === T.PrivateIdentifier)) return 'hash';
  const parts = [...members, ...model.nodes(T.TSParameterProperty, owner)];
  const isHidden = (part: Node): boolean => 'accessibility' in part && /^pr/.test(part.accessibility ?? '');
  return parts.some(isHidden) ? 'keyword' : 'none';
}

/** A name for a new member, which neither its class nor one that it extends or is extended by has. */
export function memberName(context: RewriteContext, owner: ClassNode, wanted: string): string {
  const { model, survey } = context;
  const word = (name: string): RegExp => new RegExp(String.raw`[.#\s]${name.replace('#', '')}\b`);
  const mayClash = (other: Model): boolean =>
    other.nodes(T.ClassDeclaration).some(({ superClass }) => owner.superClass ?? superClass);
  const isTaken = (name: string): boolean =>
    word(name).test(model.text) || (!name.startsWith('#') && (survey?.filesMentioning(name) ?? []).some(mayClash));
  return context.freshName(numbered(wanted, isTaken));
}
