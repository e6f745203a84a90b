import { referencesOf, writesOf } from '../../model/accesses.js';
import type { TypeNode } from '../../model/annotations.js';
import { annotationOf, declarationOf, initialOf, isPrivate } from '../../model/declarations.js';
import { isDecorated } from '../../model/decorators.js';
import { type Model, spansInside } from '../../model/model.js';
import { labelOf, type Slot } from '../../model/slots.js';
import {
  callTaking,
  endOf,
  functionAround,
  isClass,
  type Node,
  startOf,
  T,
  type TSESTree,
  unwrap,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { between, type Edit, replace } from '../edits.js';
import { codeEnd, removeStatement, startWithComments } from '../layout.js';
import { refuse } from '../rewrite.js';
import { addMembers } from './members.js';

/** How a slot is declared, and the means to declare it as something else. */
export interface Declaration {
  readonly initial: Node | undefined;
  /** Its annotation, or the cast on its initial value. */
  readonly type: TypeNode | undefined;
  readonly isOptional: boolean;
  /** The target of the assignment that stands in for an initialiser, which `redeclare` sees to. */
  readonly firstTarget: Node | undefined;
  redeclare(value: string): Edit[];
}

function redeclareVariable(model: Model, declarator: TSESTree.VariableDeclarator, name: string, value: string): Edit[] {
  const { parent } = declarator;
  if (declarator.id.type !== T.Identifier || parent.declare) refuse(`\`${name}\` has no plain declaration`);
  const isUsedEarlier = model.statements.some(
    (earlier) => earlier.type === T.ExpressionStatement && !earlier.directive && startOf(earlier) < startOf(parent),
  );
  if (parent.kind === 'var' && isUsedEarlier) refuse(`\`${name}\` may be used before its declaration`);
  const keyword =
    parent.kind === 'let' && parent.declarations.length === 1
      ? [replace(between(startOf(parent), startOf(parent) + 3), 'const')]
      : [];
  return [...keyword, replace(declarator, `${name} = ${value}`)];
}

function redeclareField(model: Model, field: TSESTree.PropertyDefinition, value: string): Edit {
  if (isDecorated(field) || field.declare || field.override || field.computed)
    refuse(`\`${model.textOf(field.key)}\` is not a plain field`);
  const end = codeEnd(model, field);
  return replace(between(endOf(field.key), model.text[end - 1] === ';' ? end - 1 : end), ` = ${value}`);
}

/** The constructor that would have nothing left to do without a statement. */
function emptiedBy(model: Model, statement: Node): Node | undefined {
  const fn = functionAround(statement);
  const isAll = fn?.body.type === T.BlockStatement && fn.body.body.length === 1 && fn.params.length === 0;
  return isAll &&
    spansInside(model.comments, fn).length === 0 &&
    fn.parent.type === T.MethodDefinition &&
    !fn.parent.accessibility
    ? fn.parent
    : undefined;
}

/** Refuses where code or types depend on the shape of the object that has the slot. */
function checkHolder(model: Model, slot: Slot): void {
  const { parent } = slot;
  if (!parent) return;
  const { owner } = parent;
  const made = owner ?? initialOf(model, parent);
  const isTyped = isClass(owner)
    ? !isPrivate(model, slot) && ((owner as Partial<typeof owner>).implements ?? []).length > 0
    : annotationOf(model, parent) !== undefined || (made && /^TS/.test(wrapped(unwrap(made)).type));
  if (isTyped) refuse(`a declared type says what \`${labelOf(slot)}\` is`);
  const selves = isClass(owner) || !made ? [] : model.nodes(T.ThisExpression, made);
  const isCopied = [
    ...referencesOf(model, parent),
    ...selves,
    ...(isClass(owner) ? model.nodes(T.ThisExpression, owner) : []),
  ].some((whole) => {
    const user = userOf(whole);
    const taker = callTaking(whole);
    return (
      user.type === T.SpreadElement ||
      user.type === T.ForInStatement ||
      (taker && /^(?:Object\.(?!freeze|seal)|JSON\.|Reflect\.|structuredClone)/.test(model.textOf(taker.callee)))
    );
  });
  if (isCopied || parent.children.has(undefined)) refuse(`\`${labelOf(slot)}\` may be read without being named`);
  if (!isClass(owner) && made && unwrap(made).type !== T.ObjectExpression && owner?.type !== T.FunctionDeclaration) {
    refuse(`\`${labelOf(slot)}\` is part of an object that is made elsewhere`);
  }
}

export function declarationFor(model: Model, slot: Slot): Declaration {
  const label = `\`${labelOf(slot)}\``;
  const [node, initial] = [declarationOf(model, slot), initialOf(model, slot)];
  const assignment = writesOf(model, slot).find(({ value }) => value !== undefined && value === initial);
  checkHolder(model, slot);
  const written = node?.type === T.VariableDeclarator ? node.parent : (node ?? assignment?.node);
  if (written && /@type\b/.test(model.textOf(between(startWithComments(model, written), endOf(written))))) {
    refuse(`a comment declares the type of ${label}`);
  }
  if (node && spansInside(model.comments, node).length > 0) refuse(`a comment is inside the declaration of ${label}`);

  const redeclare = (value: string): Edit[] => {
    if (node?.type === T.VariableDeclarator) return redeclareVariable(model, node, slot.name, value);
    if (node?.type === T.Property && !node.shorthand) return [replace(node.value, value)];
    const statement = assignment?.node.parent;
    const isPlain =
      statement?.type === T.ExpressionStatement && statement.parent === (assignment?.fn?.body ?? model.program);
    if (assignment && !isPlain) refuse(`${label} is not set up by a statement of its own`);
    if (node?.type === T.PropertyDefinition) {
      return [
        redeclareField(model, node, value),
        ...(statement ? [removeStatement(model, emptiedBy(model, statement) ?? statement)] : []),
      ];
    }
    if (!node && initial) return [replace(initial, value)];
    const { owner, kind } = slot.parent ?? {};
    if (node || !isClass(owner) || owner.superClass) refuse(`${label} has no declaration to change`);
    return [addMembers(model, owner, [`${kind === 'static' ? 'static ' : ''}${slot.name} = ${value}`])];
  };
  return {
    initial,
    type: annotationOf(model, slot) ?? (initial?.type === T.TSAsExpression ? initial.typeAnnotation : undefined),
    isOptional: node?.type === T.PropertyDefinition && node.optional,
    firstTarget: assignment && unwrap(assignment.target),
    redeclare,
  };
}
