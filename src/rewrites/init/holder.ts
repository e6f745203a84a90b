import { readsOf, writesOf } from '../../model/accesses.js';
import { isEmptyType, unionMembersOf } from '../../model/annotations.js';
import { annotationOf } from '../../model/declarations.js';
import { isTypeScript, type Model, spansInside } from '../../model/model.js';
import { functionsReachedFrom, functionsRunBy } from '../../model/reach.js';
import type { Route } from '../../model/routes.js';
import { thisBinderOf } from '../../model/slots.js';
import { contains, functionAround, type Node, startOf, statementAround, T, unwrap } from '../../model/syntax.js';
import { isUsedAsPromise } from '../../model/values.js';
import { isParameter, mentionsOf, type Variable, variablesIn } from '../../model/variables.js';
import { between, editedText, replace } from '../edits.js';
import type { HelperName } from '../helpers/catalogue.js';
import { codeEnd } from '../layout.js';
import { everyReference } from '../references.js';
import { refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { builderOf, withoutAwait } from './builder.js';
import { checkEmptyValues, filledType, type GetterShape, isNeverEmpty, isObjectType, shapeOf } from './getter-shape.js';
import { checkSameScript } from './hazards.js';
import { type Declaration, declarationFor, declare } from './holder-declaration.js';
import { useHolder } from './holder-uses.js';
import { keepNarrowingInside } from './narrowing.js';
import { declareParameter } from './parameters.js';
import { checkNoReentry, checkNoReentryFromOutside } from './reentry.js';
import { checkMovable, hasYield, siblingsAfter, spanOf } from './statements.js';

/** What the slot holds: a value made at once, a value that is waited for, or the promise of one. */
export type HolderKind = 'sync' | 'async' | 'promise';

const codeOf = ({ before, value, after }: GetterShape): Node[] => [...before, value, ...after];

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

const EMPTY_TESTS: Record<string, string> = {
  nullish: 'value == null',
  null: 'value === null',
  undefined: 'value === undefined',
};

/** Whether the builder has to wait for something before its last step. */
function waitsInside(model: Model, { before, value, after }: GetterShape): boolean {
  const last = after.length > 0 ? value : withoutAwait(value);
  return [...before, last, ...after].some((node) => hasYield(model, node));
}

function checkHoldable(context: RewriteContext, route: Route, shape: GetterShape, kind: HolderKind): void {
  const { model } = context;
  const code = codeOf(shape);
  checkEmptyValues(model, route);
  checkMovable(model, code);
  checkNoReentry(model, route, code);
  if (kind === 'sync' && functionsReachedFrom(model, shape.after).has(shape.fn))
    refuse('a listener that its set-up adds may ask for it before it is built');
  checkAfter(context, route, shape);
  if (kind === 'async' && isUsedAsPromise(model, route.write.slot)) refuse('it stores a promise after waiting');
  const isCast = shape.result !== unwrap(shape.result) && shape.result.type !== T.TSNonNullExpression;
  if (kind === 'async' ? isCast : waitsInside(model, shape))
    refuse('its function does more than fill it and return it');
}

/** The references that become uses of the holder: all but the getter's own, which go or read a local instead. */
function otherUses(
  model: Model,
  { write }: Route,
  shape: GetterShape,
  references: readonly Node[],
  kind: HolderKind,
): Node[] {
  const reads = readsOf(model, write.slot);
  const isIn = (code: readonly Node[], reference: Node): boolean => code.some((node) => contains(node, reference));
  const others = references.filter((reference) => !isIn(shape.replaced, reference) || isIn(codeOf(shape), reference));
  if (kind === 'promise' && others.some((reference) => reads.includes(reference)))
    refuse('its promise is also used elsewhere');
  const readsLocal = (reference: Node): boolean =>
    reads.includes(reference) && functionAround(reference) === shape.fn && isIn(shape.after, reference);
  return others.filter((reference) => !readsLocal(reference));
}

const helperFor = (kind: HolderKind, hasArguments: boolean): HelperName => {
  if (kind === 'sync') return hasArguments ? 'singletonHolder' : 'lazy';
  return hasArguments ? 'asyncSingletonHolder' : 'asyncLazy';
};

/** Turns a slot and its getter into one of the four holders. */
export function toHolder(context: RewriteContext, route: Route, kind: HolderKind): Rewrite {
  const { model } = context;
  const { guard, write } = route;
  const shape = shapeOf(model, route);
  const references = everyReference(context, write.slot);
  const declaration = declarationFor(model, route);
  checkSameScript(model, route, declaration);
  const parameters = argumentsOf(model, shape, declaration);
  checkHoldable(context, route, shape, kind);
  const { type, mayBeEmpty } = valueOfHolder(model, route, shape, kind);
  const replaced = between(startOf(spanOf(shape.replaced)), codeEnd(model, shape.replaced.at(-1) ?? shape.fn));
  const uses = useHolder(model, write.slot, otherUses(model, route, shape, references, kind));
  const inside = uses.filter((edit) => contains(replaced, edit));
  const outside = uses.filter((edit) => !contains(replaced, edit));

  const edits = [...inside, ...keepNarrowingInside(model, shape.fn, codeOf(shape), write)];
  const margin = indentAt(model.text, startOf(declaration));
  const { body, isAsync } = builderOf(context, route, shape, edits, margin, waitsInside(model, shape));
  const helper = helperFor(kind, parameters.length > 0);
  // A type argument would stop the parameters' types from being inferred.
  const [typeArgument, returned] = parameters.length > 0 ? [undefined, type] : [type, undefined];
  const returnType = returned === undefined ? '' : `: ${kind === 'sync' ? returned : `Promise<${returned}>`}`;
  const keyword = isAsync || (kind !== 'sync' && returned !== undefined) ? 'async ' : '';
  const builder = `${keyword}(${parameters.map((parameter) => declareParameter(model, parameter)).join(', ')})${returnType} => ${body}`;
  const options = mayBeEmpty ? `, { retryIf: (value) => ${EMPTY_TESTS[guard.check.kind] ?? '!value'} }` : '';
  const holder = `${context.helper(helper)}${typeArgument === undefined ? '' : `<${typeArgument}>`}(${builder}${options})`;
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
