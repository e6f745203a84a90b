import { readsOf } from '../../model/accesses.js';
import {
  alternativesOf,
  isEmptyType,
  typeArgumentsOf,
  type TypeNode,
  unionMembersOf,
} from '../../model/annotations.js';
import { annotationOf, initialOf } from '../../model/declarations.js';
import { perModel } from '../../model/memo.js';
import { isTypeScript, type Model, spansInside } from '../../model/model.js';
import type { Route } from '../../model/routes.js';
import type { Slot } from '../../model/slots.js';
import { endOf, functionAround, type FunctionNode, type Node, type Span, startOf, T } from '../../model/syntax.js';
import { isCheckedJavaScript as isUnderCheckJs } from '../../project/checked-javascript.js';
import { ignoresNull } from '../../project/compiler-options.js';
import { between } from '../edits.js';
import { startWithComments } from '../layout.js';
import type { RewriteContext } from '../rewrite.js';

const hasCheckedJavaScript = perModel((model) => !isTypeScript(model) && isUnderCheckJs(model));

/** Whether the file is JavaScript that TypeScript checks, where neither an annotation nor a `!` can be written. */
export const isCheckedJavaScript = ({ model }: RewriteContext): boolean => hasCheckedJavaScript(model);

export const isChecked = (context: RewriteContext): boolean =>
  isTypeScript(context.model) || isCheckedJavaScript(context);

/** Whether the type checker minds an empty value where a type has none. */
export const mindsEmpty = perModel((model) => !ignoresNull(model.path));

/** The JSDoc comment of a statement or class member. */
export const jsDocOf = (model: Model, statement: Node): Span | undefined =>
  spansInside(model.comments, between(startWithComments(model, statement), startOf(statement))).findLast(({ value }) =>
    value.startsWith('*'),
  );

/** The slot's annotation without `null` and `undefined`. */
export function filledType(model: Model, slot: Slot): string | undefined {
  const annotation = annotationOf(model, slot);
  const members = annotation && unionMembersOf(annotation).filter((member) => !isEmptyType(member));
  if (members?.length === 0) return undefined;
  return members
    ?.map((member) =>
      members.length > 1 && member.type === T.TSFunctionType ? `(${model.textOf(member)})` : model.textOf(member),
    )
    .join(' | ');
}

/** `Key` and `Value`, for a slot that is declared or made as a `Map<Key, Value>`. */
export function typeArgumentsOfMap(model: Model, slot: Slot): readonly TypeNode[] {
  const typed = annotationOf(model, slot) ?? initialOf(model, slot);
  return typed && /^(?:new )?(?:Weak)?Map</.test(model.textOf(typed)) ? typeArgumentsOf(typed) : [];
}

/** `Value` in `Promise<Value>`. */
export const promisedBy = (model: Model, type: TypeNode | undefined): TypeNode | undefined =>
  type?.type === T.TSTypeReference && model.textOf(type.typeName) === 'Promise' ? typeArgumentsOf(type)[0] : undefined;

/** The type that a function is declared to give, once it has been waited for. */
export function resultTypeOf(model: Model, { returnType }: FunctionNode): TypeNode | undefined {
  return promisedBy(model, returnType?.typeAnnotation) ?? returnType?.typeAnnotation;
}

export const admitsEmpty = (model: Model, type: TypeNode): boolean =>
  alternativesOf(model, type).some(
    (member) => isEmptyType(member) || /^TS(?:Any|Unknown|Void)Keyword$/.test(member.type),
  );

/** Whether the code after the store compiles only if what is stored has a type without `null` and `undefined`. */
export function isUsedAsFilled(model: Model, { guard: { fn }, write }: Route): boolean {
  const next = readsOf(model, write.slot).find((read) => startOf(read) >= endOf(write));
  const user = next?.parent;
  if (!fn || !user || functionAround(next) !== fn) return false;
  if (user.type === T.MemberExpression) return !user.optional;
  const declared = resultTypeOf(model, fn);
  return (
    user.type === T.ReturnStatement &&
    declared !== undefined &&
    model.textOf(declared) === filledType(model, write.slot)
  );
}
