import { type Write, writesInside } from '../../model/accesses.js';
import { alternativesOf, isEmptyType } from '../../model/annotations.js';
import { annotationOf } from '../../model/declarations.js';
import { isTypeScript, type Model, walk } from '../../model/model.js';
import { slotOf } from '../../model/slots.js';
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
import { isReassigned, variableOf } from '../../model/variables.js';
import { between, type Edit } from '../edits.js';
import { replaceReference } from '../references.js';
import { refuse } from '../rewrite.js';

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
  return (
    [T.IfStatement, T.UnaryExpression, T.BinaryExpression, T.TemplateLiteral, T.UpdateExpression].includes(user.type) ||
    node.parent?.type === T.TSNonNullExpression
  );
}

function assertPresent(model: Model, code: readonly Node[], isLost: (node: Node) => boolean): Edit[] {
  const edits: Edit[] = [];
  for (const root of code) {
    const fn = functionAround(root);
    walk(model, root, (node) => {
      const isPath = node.type === T.MemberExpression || variableOf(model, node) !== undefined;
      if (isPath && node === unwrap(node) && functionAround(node) === fn && !isOnlyTested(node) && isLost(node)) {
        edits.push(
          node.type === T.Identifier
            ? replaceReference(model, node, `${node.name}!`)
            : { range: [endOf(node), endOf(node)], text: '!' },
        );
      }
    });
  }
  return edits;
}

/** The `!`s that keep code compiling once it stands in a callback. `own` is the slot, which is known to be empty. */
export function keepNarrowingInside(model: Model, fn: FunctionNode, code: readonly Node[], own: Write): Edit[] {
  const [first] = code;
  if (!first || !isTypeScript(model)) return [];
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

  return assertPresent(model, code, (node) => {
    const how = known.get(pathOf(model, node));
    const variable = variableOf(model, node);
    if (!how || slotOf(model, node) === own.slot || (variable && !isReassigned(variable))) return false;
    return (
      how === 'present' || refuse(`TypeScript would lose what it knows of \`${model.textOf(node)}\` inside a callback`)
    );
  });
}

/** The `!`s that keep later code compiling once the assignments in `moved` no longer narrow it. */
export function keepNarrowingAfter(
  model: Model,
  moved: Span,
  later: readonly Node[],
  except: Write['slot'] | undefined,
): Edit[] {
  if (!isTypeScript(model)) return [];
  const assigned = writesInside(model, moved).filter(
    ({ node, slot, value }) =>
      node.type === T.AssignmentExpression && slot !== except && value && unwrap(value).type !== T.Literal,
  );
  const paths = new Set(assigned.map(({ target }) => pathOf(model, target)));
  return assertPresent(model, later, (node) => paths.has(pathOf(model, node)));
}
