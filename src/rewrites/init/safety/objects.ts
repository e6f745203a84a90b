import { isExported } from '../../../model/declarations.js';
import type { Model } from '../../../model/model.js';
import { exportNamesOf } from '../../../model/modules.js';
import { callTaking, type ClassNode, isClass, type Node, T, userOf } from '../../../model/syntax.js';
import { variableOf } from '../../../model/variables.js';
import { callsOf, subclassesOf } from '../../../project/callers.js';
import { lineageOf } from '../../../project/members.js';
import { importersOf } from '../../../project/search.js';
import { usesOf } from '../../../project/uses.js';
import { usagesOf } from '../../../project/values.js';
import type { RewriteContext } from '../../rewrite.js';

export const isExtended = ({ project }: RewriteContext, owner: ClassNode): boolean =>
  subclassesOf(project, owner).length > 0;

/** Whether a class is offered to code that the project does not show: it is published, or nothing imports it yet. */
export function isSeenByStrangers({ model, project, survey }: RewriteContext, owner: ClassNode): boolean {
  const variable = owner.id && variableOf(model, owner.id);
  if (variable && !isExported(model, variable)) return false;
  const isTaken = usesOf(project, owner).nodes.some((use) => project.modelOf(use) !== model);
  return (
    !isTaken ||
    (variable ? exportNamesOf(model, variable) : ['default']).some((name) => survey?.isPublished(model, name))
  );
}

const COPIES_INSTANCES = /Object\.(?:create\((?!null)|[gs]etPrototypeOf\(|assign\(\s*new )|\bclone(?:Deep)?\(/;

/** Whether the class's file, or one that imports it, makes objects that stand for others without being built. */
function mayBeCopied({ model, project }: RewriteContext): boolean {
  const texts = importersOf(project, model.path).map((path) => project.codebase?.files.textOf(path) ?? '');
  return [model.text, ...texts].some((text) => COPIES_INSTANCES.test(text));
}

/** Whether an object is taken as a whole: copied, listed, serialised or sealed. */
function isTakenWhole(model: Model, object: Node): boolean {
  const [user, call] = [userOf(object), callTaking(object)];
  const isListed =
    user.type === T.ForInStatement || (user.type === T.SpreadElement && user.parent.type === T.ObjectExpression);
  return (
    isListed ||
    (call !== undefined &&
      /^(?:(?:Object|Reflect|JSON)\.|structuredClone$|make(?:Auto)?Observable$)/.test(model.textOf(call.callee)))
  );
}

/** The expressions that stand for instances of a class. */
function instancesIn({ project }: RewriteContext, owner: ClassNode): Node[] {
  const family = [...lineageOf(project, owner), ...subclassesOf(project, owner)].filter(isClass);
  const selves = family.flatMap((one) => project.modelOf(one).nodes(T.ThisExpression, one));
  return [...selves, ...callsOf(project, owner).flatMap((made) => usesOf(project, made).nodes)];
}

/** Whether the program could tell that the instances of a class have gained a property. */
export const hasFixedShape = (context: RewriteContext, owner: ClassNode): boolean =>
  mayBeCopied(context) ||
  instancesIn(context, owner).some((object) => isTakenWhole(context.project.modelOf(object), object));

/** Whether the methods of a class may run on a stand-in for an instance, which has none of its `#private` members. */
export const isWrapped = (context: RewriteContext, owner: ClassNode): boolean =>
  mayBeCopied(context) ||
  instancesIn(context, owner).some((object) =>
    usagesOf(context.project, callTaking(object) ?? object).some(
      ({ source, path }) =>
        callTaking(object) && (/^(?:vue|valtio|mobx)/.test(source) || /^\.(?:Proxy|Object\.create)\(/.test(path)),
    ),
  );
