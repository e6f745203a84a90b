import type { StrongListenerRef } from '../../findings/retention/strong-listener-ref.js';
import type { Store } from '../../findings/retention/stores.js';
import { alternativesOf, isEmptyType } from '../../model/annotations.js';
import { annotationOf, declarationOf, initialOf, isPrivate } from '../../model/declarations.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { asMethodCall, contains, functionAround, T } from '../../model/syntax.js';
import { isNull } from '../../model/values.js';
import { isReassigned, variableOf, variablesIn } from '../../model/variables.js';
import { type Edit, replace } from '../edits.js';
import { linesAfter } from '../layout.js';
import { refuse, type RewriteContext, type Rewriter } from '../rewrite.js';
import { styleOf } from '../style.js';
import { requireOptionalReads } from './weak-slot.js';

/** The value that empties a single slot again. */
function emptyValueOf(model: Model, { slot }: Store): string {
  const [initial, declaration] = [initialOf(model, slot), declarationOf(model, slot)];
  const members = alternativesOf(model, annotationOf(model, slot));
  const isOptional = members.some(isEmptyType) || (declaration?.type === T.PropertyDefinition && declaration.optional);
  if (isTypeScript(model) && !isOptional) refuse('the slot cannot be empty');
  requireOptionalReads(model, slot, isOptional);
  const isNullable = initial ? isNull(initial) : members.some(({ type }) => type === T.TSNullKeyword);
  return isNullable ? 'null' : 'undefined';
}

/** Whether the array can be replaced, which is safe during a notification where `splice` would skip a listener. */
function isReplaceable(model: Model, { slot, write }: Store): boolean {
  if (write.how === 'assign') return true;
  const declaration = declarationOf(model, slot);
  if (write.slot.parent !== slot || !isPrivate(model, slot)) return false;
  if (declaration?.type === T.VariableDeclarator) return declaration.parent.kind !== 'const';
  return declaration?.type === T.PropertyDefinition && !declaration.readonly;
}

function removalLines(context: RewriteContext, store: Store, listener: string): string[] {
  const { model } = context;
  const { write, shape } = store;
  const target = model.textOf(write.target);
  const isStable = variablesIn(model, write.target).every(
    ({ variable }) => variable === store.slot.variable || !isReassigned(variable),
  );
  if (!isStable || !/^[\w$#.[\]]+$/.test(target) || shape === 'keyed') refuse('the collection cannot be named again');
  if (shape === 'single') return [`if (${target} === ${listener}) ${target} = ${emptyValueOf(model, store)}`];
  if (asMethodCall(write.node)?.method === 'add') return [`${target}.delete(${listener})`];
  if (isReplaceable(model, store)) {
    const other = context.freshName('other');
    return [`${target} = ${target}.filter((${other}) => ${other} !== ${listener})`];
  }
  const index = context.freshName('index');
  return [`const ${index} = ${target}.indexOf(${listener})`, `if (${index} !== -1) ${target}.splice(${index}, 1)`];
}

/** Where listeners cannot be weak, the function that adds one returns the means to remove it. */
export const returnUnsubscribe: Rewriter<StrongListenerRef> = ({ store, messageId }, context) => {
  const { model } = context;
  if (!store || messageId === 'neverMatches') refuse('it is not the lack of a removal');
  const { fn, value } = store;
  const isPlain = !fn.async && !fn.generator && !('kind' in fn.parent && fn.parent.kind === 'set');
  const returns = model.nodes(T.ReturnStatement, fn).some((statement) => functionAround(statement) === fn);
  const last = fn.body.type === T.BlockStatement ? fn.body.body.at(-1) : undefined;
  const returnType = fn.returnType?.typeAnnotation;
  if (!isPlain || returns || !last || (returnType && returnType.type !== T.TSVoidKeyword))
    refuse('the function already has a result');
  const variable = variableOf(model, value);
  const isInScope = variable && (variable.scope.block === fn || variable.scope.block === fn.body);
  if (!variable || !isInScope || isReassigned(variable)) refuse('the listener has no name to be removed by');
  if (
    variablesIn(model, store.write.target).some(
      ({ variable: { scope } }) => scope.block !== fn && contains(fn, scope.block),
    )
  ) {
    refuse('the collection cannot be named again');
  }

  const { indent, semi } = styleOf(model);
  const body = removalLines(context, store, variable.name).map((line) => indent + line + semi);
  const edits: Edit[] = [linesAfter(model, last, ['return () => {', ...body, `}${semi}`])];
  return {
    summary: 'Return an unsubscribe function. Each caller then has to call it on teardown.',
    edits: returnType ? [replace(returnType, '() => void'), ...edits] : edits,
  };
};
