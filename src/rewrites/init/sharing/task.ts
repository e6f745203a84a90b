import { isTypeScript, type Model, spansInside } from '../../../model/model.js';
import { thisBinderOf } from '../../../model/slots.js';
import {
  type ClassNode,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  keyOf,
  type Node,
  type Span,
  startOf,
  statementAround,
  T,
} from '../../../model/syntax.js';
import { isParameter, isReassigned, mentionsOf, type Variable, variablesIn } from '../../../model/variables.js';
import { between, type Edit, editedText, insertAfter, insertBefore, remove } from '../../edits.js';
import { codeEnd, endWithComment, indented, joinedAt, startsLine, startWithComments } from '../../layout.js';
import { attempt, Refusal, refuse, type RewriteContext } from '../../rewrite.js';
import { indentAt, styleOf } from '../../style.js';
import type { Filler } from '../filler.js';
import { memberName, privacyOf, taskNameOf } from '../naming.js';
import { declareParameter } from '../parameters.js';
import { isWrapped } from '../safety/objects.js';
import type { Changes } from '../shifts.js';
import { bodyOf, spanOf } from '../statements.js';
import { isCheckedJavaScript } from '../types.js';

/** The function that shared statements become. */
export interface Task {
  /** The expression that calls it. */
  readonly call: string;
  /** The type of that call, where it can be named beside the slot. */
  readonly type?: string;
  /** The indentation of the lines that share it. */
  readonly margin: string;
  /** Makes the function, with `closing` as its last statements, and puts the lines that share it in its place. */
  write(sharing: readonly string[], closing: readonly string[], changes: Changes, aboveGuard?: readonly string[]): void;
  /** Whether it writes the guard anew, and so is the one to put lines above that. */
  readonly movesGuard?: true;
}

export const spanWithComments = (model: Model, code: readonly Node[]): Span =>
  between(startWithComments(model, code[0] ?? model.program), endWithComment(model, code.at(-1) ?? model.program));

/** Adds statements after a span, at `margin`. */
const closedBy = (model: Model, span: Span, margin: string, lines: readonly string[]): Edit =>
  insertAfter(span, joinedAt(model, margin, ['', ...lines]));

/** The getter's variables that the shared statements take from the code above them. */
function localsTakenIn(model: Model, { shared, fn }: Filler): Variable[] {
  const used = shared.flatMap((statement) => variablesIn(model, statement)).map(({ variable }) => variable);
  const isAbove = ({ identifiers, scope }: Variable): boolean =>
    contains(fn, scope.block) && !identifiers.some((name) => contains(spanOf(shared), name));
  return [...new Set(used)]
    .filter(isAbove)
    .sort((a, b) => startOf(a.identifiers[0] ?? fn) - startOf(b.identifiers[0] ?? fn));
}

/** The parameters of a function that stands beside the getter, if they can be written. */
function parametersOf(context: RewriteContext, filler: Filler): { names: string; declared: string } | undefined {
  const { model } = context;
  const { fn, shared, key } = filler;
  const locals = localsTakenIn(model, filler);
  const isUntouched = (variable: Variable): boolean =>
    isParameter(variable) &&
    !isReassigned(variable) &&
    mentionsOf(model, variable).every(
      (use) =>
        contains(spanOf(shared), use) ||
        (key &&
          model.textOf(key) === variable.name &&
          use.parent?.type !== T.UnaryExpression &&
          use.parent?.type !== T.BinaryExpression),
    );
  if (locals.some((local) => isReassigned(local) && mentionsOf(model, local).some((use) => functionAround(use) !== fn)))
    return undefined;
  if (isCheckedJavaScript(context) ? locals.length > 0 : isTypeScript(model) && !locals.every(isUntouched))
    return undefined;
  const declared = attempt(() => locals.map((local) => declareParameter(context, local)));
  if (declared instanceof Refusal) return undefined;
  return { names: locals.map(({ name }) => name).join(', '), declared: declared.join(', ') };
}

interface Sibling {
  /** The statement or member that the getter is. */
  readonly home: Node;
  /** How it is called, and how its declaration begins. */
  readonly callee: string;
  readonly head: string;
  readonly type?: string;
}

function methodBeside(
  context: RewriteContext,
  filler: Filler,
  member: Node & { static: boolean },
  owner: ClassNode,
): Sibling | undefined {
  const { model } = context;
  const privacy = privacyOf(model, owner, member.static);
  const usesThis = model.nodes(T.ThisExpression, filler.fn).length > 0;
  // Another member would change which objects have the type of a class whose members are all public.
  if (keyOf(member) === 'constructor' || (privacy === 'none' && isTypeScript(model))) return undefined;
  if (privacy === 'hash' && !member.static && isWrapped(context, owner)) return undefined;
  if (member.static ? !owner.id || (usesThis && privacy === 'hash') : !usesThis) return undefined;
  const marksPrivate = privacy === 'none' ? /\bthis\._/.test(model.textOf(owner)) : keyOf(member)?.startsWith('_');
  const mark = privacy === 'hash' ? '#' : marksPrivate ? '_' : '';
  const name = memberName(context, owner, mark + taskNameOf(model, filler.route));
  const modifiers = `${privacy === 'keyword' ? 'private ' : ''}${member.static ? 'static ' : ''}`;
  const callee = `${usesThis ? 'this' : (owner.id?.name ?? '')}.${name}`;
  return { home: member, callee, head: `${modifiers}${filler.fn.async ? 'async ' : ''}${name}` };
}

function functionBeside(context: RewriteContext, { fn, route, shared }: Filler): Sibling | undefined {
  const { model } = context;
  const home = statementAround(fn);
  const user = fn.type === T.FunctionDeclaration ? home : fn.parent;
  const isNamed = user === home || user.type === T.VariableDeclarator || user.type === T.AssignmentExpression;
  const isLast = /^;?$/.test(model.text.slice(endOf(fn), codeEnd(model, home)));
  const selves = [T.ThisExpression, T.Super].flatMap((type) => model.nodes(type, spanOf(shared)));
  const needsThis = selves.some((self) => !contains(spanOf(shared), thisBinderOf(self) ?? model.program));
  const isInOwnScope = fn.type === T.FunctionDeclaration || functionAround(fn) === functionAround(home);
  if (!isNamed || !isLast || needsThis || !isInOwnScope || !startsLine(model, startOf(home))) return undefined;
  const name = context.freshName(taskNameOf(model, route));
  const type = functionAround(home) ? undefined : `ReturnType<typeof ${name}>`;
  return { home, callee: name, head: `${fn.async ? 'async ' : ''}function ${name}`, type };
}

function siblingOf(context: RewriteContext, filler: Filler): Sibling | undefined {
  const member = filler.fn.parent;
  const isMember = member.type === T.MethodDefinition || member.type === T.PropertyDefinition;
  return isMember ? methodBeside(context, filler, member, member.parent.parent) : functionBeside(context, filler);
}

/** Whether a function's end can close another function, which needs none of what its head declares. */
const isDivisible = (model: Model, fn: FunctionNode): boolean =>
  !fn.generator &&
  !fn.typeParameters &&
  startsLine(model, endOf(fn) - 1) &&
  !/\barguments\b/.test(model.textOf(fn.body));

/** For statements that run to the end of the getter: it ends above them, and they are the body of the next function. */
export function besideGetter(context: RewriteContext, filler: Filler, returnType: string): Task | undefined {
  const { model } = context;
  const { fn, shared } = filler;
  const span = spanWithComments(model, shared);
  if (shared[0]?.parent !== fn.body || !isDivisible(model, fn) || !startsLine(model, startOf(span))) return undefined;
  const parameters = parametersOf(context, filler);
  const sibling = parameters && siblingOf(context, filler);
  if (!sibling) return undefined;
  const { home, callee, head, type } = sibling;
  const [outer, margin, { eol }] = [
    indentAt(model.text, endOf(fn) - 1),
    indentAt(model.text, startOf(span)),
    styleOf(model),
  ];
  const tail = between(endOf(fn), codeEnd(model, home));
  const gap = /\w \(/.test(model.textOf(between(startOf(home), startOf(fn.body))).replace('async (', '')) ? ' ' : '';
  const opening = `${outer}${head}${gap}(${parameters.declared})${returnType} {`;
  return {
    call: `${callee}(${parameters.names})`,
    type,
    margin,
    write(sharing, closing, { edits }) {
      const lines = [joinedAt(model, margin, sharing), `${outer}}${model.textOf(tail)}`, '', opening, margin];
      edits.unshift(insertBefore(span, lines.join(eol)));
      edits.push(closedBy(model, span, margin, closing), remove(tail));
    },
  };
}

const arrowHead = (fn: FunctionNode, name: string, returnType: string): string =>
  `const ${name} = ${fn.async ? 'async ' : ''}()${returnType} => `;

/** For statements that are all of an `if`: its block becomes a local function, and the `if` moves below it. */
export function inPlaceOfBlock(
  context: RewriteContext,
  { route, fn, shared }: Filler,
  removed: ReadonlySet<Node>,
  returnType: string,
): Task | undefined {
  const { model } = context;
  const { branch, test, emptyIs } = route.guard;
  if (branch.type !== T.IfStatement || !emptyIs || branch.alternate || statementAround(branch) !== branch)
    return undefined;
  const block = branch.consequent;
  const head = between(startOf(branch), startOf(block));
  const isAll =
    block.type === T.BlockStatement && bodyOf(block).every((part) => shared.includes(part) || removed.has(part));
  const isTested = ({ variable }: { variable: Variable }): boolean =>
    contains(fn, variable.scope.block) && mentionsOf(model, variable).some((use) => contains(block, use));
  // Above the `if`, its test no longer narrows the variables that it is about.
  const losesNarrowing = test !== route.guard.check.node && variablesIn(model, test).some(isTested);
  if (!isAll || !startsLine(model, endOf(block) - 1) || spansInside(model.comments, head).length > 0) return undefined;
  if (losesNarrowing && (isTypeScript(model) || isCheckedJavaScript(context))) return undefined;
  const name = context.freshName(taskNameOf(model, route));
  const [outer, { indent, semi }] = [indentAt(model.text, startOf(branch)), styleOf(model)];
  return {
    call: `${name}()`,
    margin: outer + indent,
    movesGuard: true,
    write(sharing, closing, { edits }, aboveGuard = []) {
      const guard = [...aboveGuard, `${editedText(model, head, edits).trimEnd()} {`, ...indented(model, sharing), '}'];
      edits.push(
        insertBefore(head, arrowHead(fn, name, returnType)),
        remove(head),
        closedBy(model, spanWithComments(model, shared), outer + indent, closing),
        insertAfter(block, joinedAt(model, outer, [semi, ...guard])),
      );
    },
  };
}

/** Puts statements into a block of their own, between two texts. */
export function enclose(
  model: Model,
  code: readonly Node[],
  open: string,
  closing: readonly string[],
  close: readonly string[],
  changes: Changes,
): void {
  const span = spanWithComments(model, code);
  const margin = indentAt(model.text, startOf(span));
  changes.edits.unshift(insertBefore(span, joinedAt(model, margin, [open, ...indented(model, [''])])));
  changes.edits.push(closedBy(model, span, margin, [...indented(model, closing), ...close]));
  changes.shifts.push({ span, by: 1 });
}

/** For any other statements: they go one level in, under a local function. */
export function aroundStatements(context: RewriteContext, { route, fn, shared }: Filler, returnType: string): Task {
  const { model } = context;
  const [first = fn] = shared;
  if (statementAround(first) !== first || first.parent?.type === T.SwitchCase)
    refuse('its set-up has no block to stand in');
  const name = context.freshName(taskNameOf(model, route));
  return {
    call: `${name}()`,
    margin: indentAt(model.text, startOf(first)),
    write(sharing, closing, changes) {
      enclose(
        model,
        shared,
        `${arrowHead(fn, name, returnType)}{`,
        closing,
        [`}${styleOf(model).semi}`, ...sharing],
        changes,
      );
    },
  };
}
