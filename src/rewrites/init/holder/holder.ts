import { readsOf } from '../../../model/accesses.js';
import { type Model, spansInside } from '../../../model/model.js';
import type { Route } from '../../../model/routes.js';
import { thisBinderOf } from '../../../model/slots.js';
import { contains, functionAround, type Node, startOf, T, unwrap } from '../../../model/syntax.js';
import { isParameter, mentionsOf, type Variable, variablesIn } from '../../../model/variables.js';
import { between, editedText, replace } from '../../edits.js';
import type { HelperName } from '../../helpers/catalogue.js';
import { codeEnd, laidOut } from '../../layout.js';
import { everyReference } from '../../references.js';
import { refuse, type Rewrite, type RewriteContext } from '../../rewrite.js';
import { indentAt, styleOf } from '../../style.js';
import { keepNarrowingInside } from '../narrowing.js';
import { declareParameter } from '../parameters.js';
import { checkSameScript } from '../safety/hazards.js';
import { spanOf } from '../statements.js';
import { isChecked } from '../types.js';
import { builderOf } from './builder.js';
import { type Declaration, declarationFor, declare } from './declaration.js';
import { codeOf, type GetterShape, shapeOf } from './getter-shape.js';
import { checkHoldable, type HolderKind, valueOfHolder, waitsInside } from './holdable.js';
import { useHolder } from './uses.js';

/** The getter's parameters that the builder needs. Anything else of the getter's own cannot move with it. */
function argumentsOf(context: RewriteContext, shape: GetterShape, declaration: Declaration): Variable[] {
  const { model } = context;
  const code = codeOf(shape);
  const outside = [...new Set(code.flatMap((node) => variablesIn(model, node)).map(({ variable }) => variable))].filter(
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
  if (isChecked(context) && outside.some(isNarrowed))
    refuse('TypeScript would lose what the getter has checked of its arguments');
  return model.scopes.getDeclaredVariables(shape.fn).filter((variable) => outside.includes(variable));
}

const EMPTY_TESTS: Record<string, string> = {
  nullish: 'value == null',
  null: 'value === null',
  undefined: 'value === undefined',
};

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
  const declaration = declarationFor(context, route);
  checkSameScript(model, route, declaration);
  const parameters = argumentsOf(context, shape, declaration);
  checkHoldable(context, route, shape, kind);
  const { type, mayBeEmpty } = valueOfHolder(context, route, shape, kind);
  const replaced = between(startOf(spanOf(shape.replaced)), codeEnd(model, shape.replaced.at(-1) ?? shape.fn));
  const uses = useHolder(model, write.slot, otherUses(model, route, shape, references, kind));
  const inside = uses.filter((edit) => contains(replaced, edit));
  const outside = uses.filter((edit) => !contains(replaced, edit));

  const edits = [...inside, ...keepNarrowingInside(context, shape.fn, codeOf(shape), write)];
  const margin = indentAt(model.text, startOf(declaration));
  const { body, isAsync } = builderOf(context, route, shape, edits, margin, waitsInside(model, shape));
  const helper = helperFor(kind, parameters.length > 0);
  // A type argument would stop the parameters' types from being inferred.
  const [typeArgument, returned] = parameters.length > 0 ? [undefined, type] : [type, undefined];
  const returnType = returned === undefined ? '' : `: ${kind === 'sync' ? returned : `Promise<${returned}>`}`;
  const keyword = isAsync || (kind !== 'sync' && returned !== undefined) ? 'async ' : '';
  const builder = `${keyword}(${parameters.map((parameter) => declareParameter(context, parameter)).join(', ')})${returnType} => ${body}`;
  const { pad } = styleOf(model);
  const options = mayBeEmpty ? [`{${pad}retryIf: (value) => ${EMPTY_TESTS[guard.check.kind] ?? '!value'}${pad}}`] : [];
  const name = context.helper(helper, mayBeEmpty && kind === 'async' ? 'latest' : 'any');
  const callee = name + (typeArgument === undefined ? '' : `<${typeArgument}>`);
  const holderAfter = (lead: string): string => laidOut(model, { margin, lead, callee, args: [builder, ...options] });
  const get = `${model.textOf(guard.check.read)}.get(${parameters.map(({ name }) => name).join(', ')})`;
  return {
    summary:
      kind === 'sync'
        ? `Hold it in \`${helper}\`.`
        : `Hold it in \`${helper}\`: callers share one attempt, and a failed one is tried again.`,
    edits: [
      ...declare(model, declaration, holderAfter),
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
