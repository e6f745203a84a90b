import { readsOf, referencesOf, writesOf } from '../../model/accesses.js';
import { isEmptyType, unionMembersOf } from '../../model/annotations.js';
import { annotationOf, declarationOf } from '../../model/declarations.js';
import { isDecorated } from '../../model/decorators.js';
import { isTypeScript, type Model, spansInside } from '../../model/model.js';
import { functionsReachedFrom, functionsRunBy } from '../../model/reach.js';
import type { Route } from '../../model/routes.js';
import { objectOf, thisBinderOf } from '../../model/slots.js';
import {
  baseOf,
  contains,
  endOf,
  functionAround,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
  type TSESTree,
  unwrap,
} from '../../model/syntax.js';
import { isParameter, mentionsOf, type Variable, variablesIn } from '../../model/variables.js';
import { between, type Edit, editedText, insertAt, replace } from '../edits.js';
import { codeEnd } from '../layout.js';
import { everyReference } from '../references.js';
import { refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { builderBody, withoutAwait } from './builder.js';
import { checkEmptyValues, filledType, type GetterShape, isNeverEmpty, isObjectType, shapeOf } from './getter-shape.js';
import { checkNotUsedAbove } from './hazards.js';
import { useHolder } from './holder-uses.js';
import { keepNarrowingInside } from './narrowing.js';
import { declareParameter } from './parameters.js';
import { checkNoReentry, checkNoReentryFromOutside } from './reentry.js';
import { checkMovable, hasYield, siblingsAfter, spanOf } from './statements.js';

/** What the slot holds: a value made at once, a value that is waited for, or the promise of one. */
export type HolderKind = 'sync' | 'async' | 'promise';

type Declaration = TSESTree.VariableDeclaration | TSESTree.PropertyDefinition;

const codeOf = ({ before, value, after }: GetterShape): Node[] => [...before, value, ...after];

function declarationFor(model: Model, { write: { slot } }: Route): Declaration {
  const node = declarationOf(model, slot);
  if (
    node?.type === T.VariableDeclarator &&
    node.id.type === T.Identifier &&
    node.parent.declarations.length === 1 &&
    statementsIn(node.parent.parent) &&
    !node.parent.declare
  ) {
    if (node.parent.kind === 'var') checkNotUsedAbove(model, node.parent, slot);
    return node.parent;
  }
  if (node?.type !== T.PropertyDefinition || !node.static || node.declare || isDecorated(node))
    refuse('it is not a variable or a static field with a declaration of its own');
  const runsEarlier = node.parent.body.some(
    (member) =>
      startOf(member) < startOf(node) &&
      (member.type === T.StaticBlock ||
        (member.type === T.PropertyDefinition && member.static && model.nodes(T.CallExpression, member).length > 0)),
  );
  const subclassed = [...model.nodes(T.ClassDeclaration), ...model.nodes(T.ClassExpression)].some(
    ({ superClass }) => superClass && objectOf(model, superClass) === slot.parent,
  );
  const isByThis = referencesOf(model, slot).some((reference) => baseOf(reference).type === T.ThisExpression);
  if (runsEarlier) refuse('a static initialiser above it may use it');
  if (isByThis && subclassed) refuse('each subclass has an instance of its own');
  return node;
}

/** The getter's parameters that the builder needs. Anything else of the getter's own cannot move with it. */
function argumentsOf(model: Model, shape: GetterShape, declaration: Declaration): Variable[] {
  const code = codeOf(shape);
  const outside = code
    .flatMap((node) => variablesIn(model, node))
    .map(({ variable }) => variable)
    .filter(
      (variable) =>
        !contains(variable.scope.block, declaration) &&
        !code.some((node) => variable.identifiers.some((name) => contains(node, name))),
    );
  const isArgument = (variable: Variable): boolean => isParameter(variable) && variable.scope.block === shape.fn;
  if (!outside.every(isArgument)) refuse('its set-up uses a local variable of the getter');
  const selves = code
    .flatMap((node) => [...model.nodes(T.ThisExpression, node), ...model.nodes(T.Super, node)])
    .filter((self) => !code.some((node) => contains(node, thisBinderOf(self) ?? model.program)));
  const isSameThis =
    declaration.type === T.PropertyDefinition &&
    shape.fn.parent.parent === declaration.parent &&
    'static' in shape.fn.parent &&
    shape.fn.parent.static &&
    declaration.parent.body.some(
      (member) =>
        member.type === T.MethodDefinition && member.kind === 'constructor' && member.accessibility === 'private',
    );
  if (
    (selves.length > 0 && !isSameThis) ||
    code.some((node) => /\barguments\b|\bnew\.target\b/.test(model.textOf(node)))
  )
    refuse('its set-up uses `this` or `arguments` of the getter');
  const isNarrowed = (variable: Variable): boolean =>
    mentionsOf(model, variable).some(
      (use) => startOf(use) > startOf(shape.fn.body) && startOf(use) < startOf(spanOf(shape.replaced)),
    );
  if (isTypeScript(model) && outside.some(isNarrowed))
    refuse('TypeScript would lose what the getter has checked of its arguments');
  return model.scopes.getDeclaredVariables(shape.fn).filter((variable) => outside.includes(variable));
}

/** With a holder the value is stored last, so the steps after the old store must not look for it in the slot. */
function checkAfter(context: RewriteContext, route: Route, { after, fn: getter }: GetterShape): void {
  const { model } = context;
  const reads = readsOf(model, route.write.slot);
  const helpers = [...functionsRunBy(model, after)];
  if (helpers.some((fn) => spansInside(reads, fn).length > 0)) refuse('its set-up reads it after storing it');
  const staysEmpty = writesOf(model, route.write.slot).some(
    ({ node }) =>
      [...after, ...helpers].some((code) => contains(code, node)) &&
      siblingsAfter(statementAround(node)).at(-1)?.type !== T.ThrowStatement,
  );
  if (staysEmpty) refuse('its set-up may empty it again');
  if (after.some((statement) => hasYield(model, statement)) && reads.some((read) => !contains(getter, read)))
    refuse('other code can see it while its set-up is under way');
  checkNoReentryFromOutside(context, route, after);
}

/** The type of the value for the holder, if one should be written, and whether the value can be empty. */
function valueOfHolder(
  model: Model,
  route: Route,
  shape: GetterShape,
  kind: HolderKind,
): { type: string | undefined; mayBeEmpty: boolean } {
  const filled = filledType(model, route);
  if (kind === 'promise') {
    const promised =
      filled === undefined
        ? undefined
        : (/^Promise<([^]*)>$/.exec(filled)?.[1] ?? refuse('its type is not a plain promise'));
    return { type: promised, mayBeEmpty: false };
  }
  const declared = shape.fn.returnType?.typeAnnotation;
  const isUncast = shape.result === unwrap(shape.result);
  if (isNeverEmpty(model, shape.value) || (isUncast && isObjectType(model, declared)))
    return { type: filled, mayBeEmpty: false };
  if (kind === 'async') refuse('it may stay empty after an attempt');
  const annotation = annotationOf(model, route.write.slot);
  const isFilled = declared && isUncast && !unionMembersOf(declared).some(isEmptyType);
  return {
    type: isFilled ? filled : declared && annotation && isUncast ? model.textOf(declared) : undefined,
    mayBeEmpty: true,
  };
}

/** `(async () => {})()`, which as a builder needs no second function around it. */
const isOneCall = (value: Node): boolean =>
  value.type === T.CallExpression && value.callee.type === T.ArrowFunctionExpression;

const EMPTY_TESTS: Record<string, string> = {
  nullish: 'value == null',
  null: 'value === null',
  undefined: 'value === undefined',
};

function declare(model: Model, declaration: Declaration, holder: string): Edit[] {
  const end = codeEnd(model, declaration) - (model.text[codeEnd(model, declaration) - 1] === ';' ? 1 : 0);
  if (spansInside(model.comments, between(startOf(declaration), end)).length > 0)
    refuse('there is a comment inside its declaration');
  if (declaration.type === T.VariableDeclaration) {
    const { id } = declaration.declarations[0];
    return [
      replace(between(startOf(declaration), end), `const ${id.type === T.Identifier ? id.name : ''} = ${holder}`),
    ];
  }
  const modifier =
    isTypeScript(model) && !declaration.readonly ? [insertAt(startOf(declaration.key), 'readonly ')] : [];
  return [...modifier, replace(between(endOf(declaration.key), end), ` = ${holder}`)];
}

/** Turns a slot and its getter into one of the four holders. */
export function toHolder(context: RewriteContext, route: Route, kind: HolderKind): Rewrite {
  const { model } = context;
  const { guard, write } = route;
  const shape = shapeOf(model, route);
  const code = codeOf(shape);
  const references = everyReference(context, write.slot);
  const declaration = declarationFor(model, route);
  const parameters = argumentsOf(model, shape, declaration);
  checkEmptyValues(model, route);
  checkMovable(model, code);
  checkNoReentry(model, route, code);
  if (kind === 'sync' && functionsReachedFrom(model, shape.after).has(shape.fn))
    refuse('a listener that its set-up adds may ask for it before it is built');
  checkAfter(context, route, shape);
  const { type, mayBeEmpty } = valueOfHolder(model, route, shape, kind);
  const awaited = withoutAwait(shape.value);
  const yields =
    [...shape.before, awaited, ...shape.after].some((node) => hasYield(model, node)) ||
    (awaited !== shape.value && shape.after.length > 0);
  if (kind === 'async' ? shape.result !== unwrap(shape.result) && shape.result.type !== T.TSNonNullExpression : yields)
    refuse('its function does more than fill it and return it');

  const replaced = between(startOf(spanOf(shape.replaced)), codeEnd(model, shape.replaced.at(-1) ?? shape.fn));
  const others = references.filter(
    (reference) => !contains(replaced, reference) || code.some((node) => contains(node, reference)),
  );
  if (kind === 'promise' && readsOf(model, write.slot).some((read) => others.includes(read)))
    refuse('its promise is also used elsewhere');
  const uses = useHolder(
    model,
    write.slot,
    others.filter(
      (reference) =>
        !(
          functionAround(reference) === shape.fn &&
          shape.after.some((node) => contains(node, reference)) &&
          readsOf(model, write.slot).includes(reference)
        ),
    ),
  );
  const [inside, outside] = [
    uses.filter((edit) => contains(replaced, edit)),
    uses.filter((edit) => !contains(replaced, edit)),
  ];

  const hasArguments = parameters.length > 0;
  const isAsync = yields || (kind !== 'sync' && hasArguments && type !== undefined);
  const margin = indentAt(model.text, startOf(declaration));
  const body = builderBody(
    context,
    route,
    shape,
    [...inside, ...keepNarrowingInside(model, shape.fn, code, write)],
    margin,
    yields,
  );
  const helper =
    kind === 'sync' ? (hasArguments ? 'singletonHolder' : 'lazy') : hasArguments ? 'asyncSingletonHolder' : 'asyncLazy';
  const typeArgument = type === undefined || hasArguments ? '' : `<${type}>`;
  const returnType = type === undefined || !hasArguments ? '' : `: ${kind === 'sync' ? type : `Promise<${type}>`}`;
  const head = `${isAsync ? 'async ' : ''}(${parameters.map((parameter) => declareParameter(model, parameter)).join(', ')})${returnType}`;
  const options = mayBeEmpty ? `, { retryIf: (value) => ${EMPTY_TESTS[guard.check.kind] ?? '!value'} }` : '';
  const builder = `${head} => ${body}`.replace(
    /^(?:async )?(\(.*?) => \(async \(\) => (\{[^]*\})\)\(\)$/,
    (whole, opening: string, block: string) => (isOneCall(shape.value) ? `async ${opening} => ${block}` : whole),
  );
  const holder = `${context.helper(helper)}${typeArgument}(${builder}${options})`;

  const get = `${model.textOf(guard.check.read)}.get(${parameters.map(({ name }) => name).join(', ')})`;
  return {
    summary:
      kind === 'sync'
        ? `Hold it in \`${helper}\`.`
        : `Hold it in \`${helper}\`: callers share one attempt, and a failed one is tried again.`,
    edits: [
      ...declare(model, declaration, holder),
      replace(replaced, callOfHolder(model, shape, get, body, kind)),
      ...outside,
    ],
  };
}

/** What is left of the getter, with any comments that did not move into the builder. */
function callOfHolder(
  model: Model,
  { replaced, result, fn }: GetterShape,
  get: string,
  builder: string,
  kind: HolderKind,
): string {
  const [span, bare] = [spanOf(replaced), unwrap(result)];
  const cast =
    kind === 'sync' && (bare.type === T.Identifier || bare.type === T.MemberExpression)
      ? editedText(model, result, [replace(bare, get)])
      : get;
  if (replaced[0] === fn.body) return cast;
  const { eol, semi } = styleOf(model);
  const margin = eol + indentAt(model.text, startOf(span));
  const comments = spansInside(model.comments, span).map((comment) => model.textOf(comment));
  const left = comments.filter((comment) => !builder.replace(/\s/g, '').includes(comment.replace(/\s/g, '')));
  return `${left.map((comment) => comment + margin).join('')}return ${cast}${semi}`;
}
