import type { Model } from '../../../model/model.js';
import { callTaking, type ClassNode, isClass, type Node, T, userOf } from '../../../model/syntax.js';
import { callsOf, subclassesOf } from '../../../project/callers.js';
import { lineageOf } from '../../../project/members.js';
import { usesOf } from '../../../project/uses.js';
import { usagesOf } from '../../../project/values.js';
import type { RewriteContext } from '../../rewrite.js';

export const isExtended = ({ project }: RewriteContext, owner: ClassNode): boolean =>
  subclassesOf(project, owner).length > 0;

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
  instancesIn(context, owner).some((object) => isTakenWhole(context.project.modelOf(object), object));

/** Whether the methods of a class may run on a stand-in for an instance, which has none of its `#private` members. */
export const isWrapped = (context: RewriteContext, owner: ClassNode): boolean =>
  instancesIn(context, owner).some((object) =>
    usagesOf(context.project, callTaking(object) ?? object).some(
      ({ source, path }) =>
        callTaking(object) && (/^(?:vue|valtio|mobx)/.test(source) || /^\.(?:Proxy|Object\.create)\(/.test(path)),
    ),
  );
