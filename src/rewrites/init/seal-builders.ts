import type { Singleton } from '../../findings/duplicates/duplicate-instance.js';
import { membersNamed } from '../../model/accesses.js';
import { isExportedValue } from '../../model/declarations.js';
import { isDecorated } from '../../model/decorators.js';
import { isTestFile } from '../../model/file-roles.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Model } from '../../model/model.js';
import { importOf, isOwnModule, moduleFormatOf } from '../../model/modules.js';
import { slotOf, thisBinderOf } from '../../model/slots.js';
import {
  callTaking,
  type ClassNode,
  contains,
  isClass,
  keyOf,
  methodCallOn,
  type Node,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isGlobalNamed, mentionsOf, valueOf, variableOf } from '../../model/variables.js';
import { needSurvey, refuse, type RewriteContext } from '../rewrite.js';
import { exportBehind } from '../state/export-behind.js';
import { exportNamesOfClass } from '../state/export-names.js';
import { type Place, shown } from '../survey.js';

/** Built-in bases none of whose methods makes another instance, as those of `Array` and `Promise` do. */
const PLAIN_GLOBALS = ['Object', 'Error', 'EventTarget', 'Map', 'Set', 'WeakMap', 'WeakSet'];
const PLAIN_PACKAGES = /^(?:(?:node:)?events|eventemitter3)$/;
const LEADS_TO_CONSTRUCTOR = /^(?:prototype|bind|call|apply|valueOf)$/;
const READS_CONSTRUCTOR =
  /\.constructor\b(?!\??\.name\b|\s*[=!]=)|['"`]constructor['"`]\s*[\])]|[{,]\s*constructor\s*[:,}]/;

/** A use of a class that cannot build it: a static member, a comparison or test, or a type. */
function cannotBuild(use: Node): boolean {
  const user = userOf(use);
  const isStatic = (member: Node): boolean => !LEADS_TO_CONSTRUCTOR.test(keyOf(member) ?? 'prototype');
  if (user.type === T.MemberExpression) return user.object === wrapped(use) && isStatic(user);
  if (user.type === T.VariableDeclarator) return user.id.type === T.ObjectPattern && user.id.properties.every(isStatic);
  if (user.type === T.AssignmentExpression) return user.left === wrapped(use);
  if (user.type === T.LogicalExpression) return user.operator === '&&' && user.left === wrapped(use);
  return /^(?:BinaryExpression|UnaryExpression|IfStatement|TS(?:TypeReference|ClassImplements|InterfaceHeritage|QualifiedName))$/.test(
    user.type,
  );
}

interface Ancestor {
  readonly model: Model;
  readonly node: ClassNode;
}

function baseClassOf(context: RewriteContext, { model, node }: Ancestor): Ancestor | undefined {
  const base = node.superClass;
  if (!base || isGlobalNamed(model, base, ...PLAIN_GLOBALS)) return undefined;
  const [local, from] = [valueOf(model, base), importOf(model, base)];
  if (isClass(local)) return { model, node: local };
  if (from && PLAIN_PACKAGES.test(from.source)) return undefined;
  const unseen = `its base class \`${model.textOf(base).slice(0, 40)}\` may build it`;
  const found = from && exportBehind(needSurvey(context, unseen), model, base);
  const value = found && valueOf(found.home, found.offer.node);
  return found && isClass(value) ? { model: found.home, node: value } : refuse(`${unseen}, and cannot be followed`);
}

/** The class and those that it extends. All their code runs with it as `this.constructor`. */
function lineageOf(context: RewriteContext, owner: ClassNode): Ancestor[] {
  const lineage: Ancestor[] = [];
  for (let at: Ancestor | undefined = { model: context.model, node: owner }; at; at = baseClassOf(context, at)) {
    if (lineage.length > 20) refuse('its base classes form a cycle');
    if (isDecorated(at.node)) refuse('a decorator may build it');
    lineage.push(at);
  }
  return lineage;
}

/** `new.target`, and `this` in static code. */
const selvesOf = ({ model, node }: Ancestor): Place[] =>
  [
    ...model.nodes(T.MetaProperty, node).filter(({ meta }) => meta.name === 'new'),
    ...model.nodes(T.ThisExpression, node).filter((self) => slotOf(model, self)?.kind === 'static'),
  ].map((self) => ({ model, node: self }));

/** Each read of a `constructor` that may be the class: of any object but the `this` of an unrelated class. */
function constructorsIn(model: Model, lineage: readonly Ancestor[]): Place[] {
  const isUnrelated = (object: Node): boolean => {
    const owner = object.type === T.ThisExpression ? slotOf(model, object)?.owner : undefined;
    return (
      isClass(owner) &&
      !lineage.some((ancestor) => ancestor.model.path === model.path && contains(ancestor.node, owner))
    );
  };
  const members = membersNamed(model, 'constructor').filter(({ object }) => !isUnrelated(object));
  const taken = model
    .nodes(T.ObjectPattern)
    .flatMap(({ properties }) => properties.filter((part) => keyOf(part) === 'constructor'));
  const reflected = model
    .nodes(T.CallExpression)
    .filter(({ arguments: [, key] }) => key?.type === T.Literal && key.value === 'constructor');
  return [...members, ...taken, ...reflected].map((node) => ({ model, node }));
}

/** `X.make = function () { return new this(); }` */
function isGivenCode(use: Place): boolean {
  const assignment = userOf(userOf(use.node));
  const value =
    assignment.type === T.AssignmentExpression && assignment.left === userOf(use.node)
      ? valueOf(use.model, assignment.right)
      : undefined;
  if (value?.type !== T.FunctionExpression && value?.type !== T.FunctionDeclaration) return false;
  return use.model.nodes(T.ThisExpression, value).some((self) => thisBinderOf(self) === value && !cannotBuild(self));
}

/** `clone(X.getInstance())`: what a library does with an instance is out of sight. */
function goesToLibrary({ model, node }: Place): boolean {
  const got = methodCallOn(node)?.call;
  const user = got && userOf(userOf(got).type === T.AwaitExpression ? userOf(got) : got);
  const variable = user?.type === T.VariableDeclarator ? variableOf(model, user.id) : undefined;
  return [...(got ? [got] : []), ...(variable ? mentionsOf(model, variable) : [])].some((instance) => {
    const call = callTaking(instance);
    const source = call && importOf(model, call.callee)?.source;
    return source !== undefined && !isOwnModule(source) && !source.startsWith('node:') && !isTestFile(model);
  });
}

function usesOfClass(context: RewriteContext, owner: ClassNode): Place[] {
  const { model } = context;
  const variable = (owner.id && variableOf(model, owner.id)) ?? refuse('the class has no name');
  const { name } = variable;
  if (owner.type === T.ClassExpression)
    refuse(`\`${name}\` is a class expression, which others may build by another name`);
  if (wordsInMarkup(model).has(name) || /\beval\s*\(/.test(model.text))
    refuse(`markup or \`eval\` may build \`${name}\``);
  if (moduleFormatOf(model) === 'script' && variable.scope.block.type === T.Program) {
    const user = needSurvey(context, `\`${name}\` is a global`).otherMentioning(name, [model]);
    if (user !== undefined) refuse(`${shown(user)} may build \`${name}\`, which is a global of a classic script`);
  }
  const own = mentionsOf(model, variable).filter(
    (use) => use.parent?.type !== T.ExportSpecifier && !isExportedValue(model, use),
  );
  const imported = exportNamesOfClass(model, owner).flatMap((exported) => {
    const survey = needSurvey(context, `other files may build or extend \`${name}\``);
    if (survey.isPublished(model, exported)) refuse(`\`${name}\` is published, so its users may build it`);
    return survey.usesOfExport(model, exported);
  });
  const viaExports = membersNamed(model, name).filter((member) => slotOf(model, member)?.parent?.kind === 'exports');
  return [...[...own, ...viaExports].map((node) => ({ model, node })), ...imported];
}

/** Refuses unless the getter's own `new` is the only way in which the class is ever constructed. */
export function refuseOtherBuilders(context: RewriteContext, { owner, builds }: Singleton): void {
  const { model, survey } = context;
  const name = `\`${owner.id?.name ?? ''}\``;
  const mayBuild = ({ node }: Place): boolean =>
    !cannotBuild(node) && !builds.some((build) => build.callee === wrapped(node));
  const uses = usesOfClass(context, owner);
  const builder = uses.find((use) => mayBuild(use) || isGivenCode(use));
  if (builder?.model === model) refuse(`${name} is built, extended or handed on elsewhere in this file`);
  if (builder) refuse(`${shown(builder.model.path)} builds, extends or hands on ${name}`);
  const giver = uses.find(goesToLibrary);
  if (giver) refuse(`${shown(giver.model.path)} hands the instance to a library, which may copy it`);

  const lineage = lineageOf(context, owner);
  const others = (survey?.filesMatching(READS_CONSTRUCTOR) ?? []).filter((other) => other.path !== model.path);
  const unnamed = [...lineage.flatMap(selvesOf), ...[model, ...others].flatMap((file) => constructorsIn(file, lineage))]
    .filter(mayBuild)
    .find((place) => place.model === model || survey?.areLoadedTogether(place.model, model));
  if (!unnamed) return;
  const where = unnamed.model === model ? '' : `, in ${shown(unnamed.model.path)}`;
  refuse(`${name} may also be built through \`this\` or \`constructor\`${where}`);
}
