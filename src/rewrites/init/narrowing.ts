import { type Write, writesInside } from '../../model/accesses.js';
import { alternativesOf, isEmptyType, typeArgumentsOf, typeOfVariable } from '../../model/annotations.js';
import { annotationOf, declarationOf, initialOf } from '../../model/declarations.js';
import { isTypeScript, type Model, walk } from '../../model/model.js';
import { isUnconditional } from '../../model/order.js';
import { type Slot, slotOf } from '../../model/slots.js';
import {
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  type Node,
  type Span,
  startOf,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isNullish } from '../../model/values.js';
import { isReassigned, type Variable, variableOf } from '../../model/variables.js';
import { between, type Edit } from '../edits.js';
import { replaceReference } from '../references.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { admitsEmpty, isChecked, mindsEmpty, resultTypeOf } from './types.js';

// TypeScript forgets inside a callback what it knew of `this.x` or a `let`, and outside it what the callback assigned.

type Knowledge = 'present' | 'other';

const pathOf = (model: Model, node: Node): string => model.textOf(node).replaceAll(/[?!\s]/g, '');

function hasAlternatives(model: Model, node: Node): boolean {
  const slot = slotOf(model, node);
  return (
    slot !== undefined &&
    alternativesOf(model, annotationOf(model, slot)).filter((type) => !isEmptyType(type)).length > 1
  );
}

/** `a?.kind === 'x'` shows that `a` is there, and picks among the alternatives of `a` and of `a.kind`. */
function learnFromComparison(model: Model, subject: Node, known: Map<string, Knowledge>): void {
  if (subject.type === T.MemberExpression && subject.optional) learnFrom(model, subject.object, known);
  for (const node of subject.type === T.MemberExpression ? [subject, subject.object] : [subject])
    if (hasAlternatives(model, node)) known.set(pathOf(model, node), 'other');
}

function learnFrom(model: Model, test: Node, known: Map<string, Knowledge>, how: Knowledge = 'present'): void {
  const node = unwrap(test);
  if (node.type === T.UnaryExpression) {
    learnFrom(model, node.argument, known, node.operator === 'typeof' ? 'other' : how);
  } else if (node.type === T.LogicalExpression) {
    for (const side of [node.left, node.right]) learnFrom(model, side, known);
  } else if (node.type === T.BinaryExpression && /^[!=]=|^instanceof$/.test(node.operator)) {
    const isPresence = [node.left, node.right].some((side) => isNullish(side));
    if (isPresence || node.operator === 'instanceof' || node.left.type === T.UnaryExpression) {
      learnFrom(model, node.left, known, isPresence ? 'present' : 'other');
    } else {
      learnFromComparison(model, unwrap(node.left), known);
    }
  } else if (node.type === T.Identifier || node.type === T.MemberExpression) {
    known.set(pathOf(model, node), how);
    if (node.type === T.MemberExpression && node.optional) learnFrom(model, node.object, known);
  }
}

function isOnlyTested(node: Node): boolean {
  const user = userOf(node);
  if (user.type === T.MemberExpression) return user.optional;
  if (user.type === T.AssignmentExpression) return user.left === node;
  if (user.type === T.BinaryExpression) return /^[!=]=/.test(user.operator);
  if (user.type === T.UnaryExpression) return /^(?:!|typeof|void|delete)$/.test(user.operator);
  if (user.type === T.ConditionalExpression) return user.test === node;
  if (user.type === T.LogicalExpression) return user.left === node;
  return user.type === T.IfStatement || user.type === T.TemplateLiteral || node.parent?.type === T.TSNonNullExpression;
}

function assertPresent(context: RewriteContext, code: readonly Node[], isLost: (node: Node) => boolean): Edit[] {
  const { model } = context;
  const edits: Edit[] = [];
  for (const root of code) {
    const fn = functionAround(root);
    walk(model, root, (node) => {
      const isPath = node.type === T.MemberExpression || variableOf(model, node) !== undefined;
      if (isPath && node === unwrap(node) && functionAround(node) === fn && !isOnlyTested(node) && isLost(node)) {
        if (!isTypeScript(model)) refuse(`TypeScript would lose what it knows of \`${model.textOf(node)}\``);
        edits.push(
          node.type === T.Identifier
            ? replaceReference(model, node, `${node.name}!`)
            : { range: [endOf(node), endOf(node)], text: '!' },
        );
      }
    });
  }
  return mindsEmpty(model) ? edits : [];
}

const isAlwaysPrimitive = (model: Model, variable: Variable): boolean =>
  /^TS(?:String|Number|Boolean)Keyword$/.test(typeOfVariable(model, variable)?.type ?? '') &&
  variable.identifiers[0]?.optional !== true;

/** The `!`s that keep code compiling once it stands in a callback. `own` is the slot, which is known to be empty. */
export function keepNarrowingInside(
  context: RewriteContext,
  fn: FunctionNode,
  code: readonly Node[],
  own: Write,
): Edit[] {
  const { model } = context;
  const [first] = code;
  if (!first || !isChecked(context)) return [];
  const before = between(startOf(fn), startOf(first));
  const known = new Map<string, Knowledge>();
  for (const { test } of model.nodes(T.IfStatement, fn).filter((branch) => contains(before, branch.test)))
    learnFrom(model, test, known);
  for (const {
    callee,
    arguments: [test],
  } of model.nodes(T.CallExpression, before)) {
    if (test && /^(?:assert|invariant)/.test(model.textOf(callee))) learnFrom(model, test, known);
  }
  for (const { target, how } of writesInside(model, before))
    if (how === 'assign') known.set(pathOf(model, target), 'present');

  const assigned = code.flatMap((part) =>
    writesInside(model, part).filter((write) => isUnconditional(write.node, part)),
  );
  return assertPresent(context, code, (node) => {
    const how = known.get(pathOf(model, node));
    const variable = variableOf(model, node);
    const isSetAgain = assigned.some(
      (write) => endOf(write) <= startOf(node) && pathOf(model, write.target) === pathOf(model, node),
    );
    if (!how || isSetAgain || slotOf(model, node) === own.slot || (variable && !isReassigned(variable))) return false;
    if (variable && isAlwaysPrimitive(model, variable)) return false;
    return (
      how === 'present' || refuse(`TypeScript would lose what it knows of \`${model.textOf(node)}\` inside a callback`)
    );
  });
}

/** Whether a slot's type has `null` or `undefined` in it, or is not written out. */
function mayBeEmpty(model: Model, slot: Slot): boolean {
  const [annotation, declaration, initial] = [
    annotationOf(model, slot),
    declarationOf(model, slot),
    initialOf(model, slot),
  ];
  if (declaration && 'optional' in declaration && declaration.optional) return true;
  // Without an annotation only a variable that starts empty has a type that its assignments change.
  if (!annotation) return !initial || isNullish(initial) || unwrap(initial) !== initial;
  // A type from another file may have them in it, if the slot can start with no value.
  const isDefinite = declaration !== undefined && 'definite' in declaration && declaration.definite;
  const startsEmpty = initial
    ? isNullish(initial)
    : !isDefinite && annotation.type === T.TSTypeReference && typeArgumentsOf(annotation).length > 0;
  return startsEmpty || alternativesOf(model, annotation).some(isEmptyType);
}

/** The `!`s that keep later code compiling once the assignments in `moved` no longer narrow it. */
export function keepNarrowingAfter(
  context: RewriteContext,
  moved: Span,
  later: readonly Node[],
  except: Write['slot'] | undefined,
): Edit[] {
  const { model } = context;
  if (!isChecked(context)) return [];
  const assigned = writesInside(model, moved).filter(
    ({ node, slot, value }) =>
      node.type === T.AssignmentExpression && slot !== except && value && !isNullish(value) && mayBeEmpty(model, slot),
  );
  const paths = new Set(assigned.map(({ target }) => pathOf(model, target)));
  const mayBeReturnedEmpty = (node: Node): boolean => {
    const fn = functionAround(node);
    const declared = fn && resultTypeOf(model, fn);
    return node.parent?.type === T.ReturnStatement && declared !== undefined && admitsEmpty(model, declared);
  };
  return assertPresent(context, later, (node) => paths.has(pathOf(model, node)) && !mayBeReturnedEmpty(node));
}
