import { type Write, writesOf } from '../../model/accesses.js';
import { unionMembersOf } from '../../model/annotations.js';
import { annotationOf, declarationOf, initialOf, isConstructorOf } from '../../model/declarations.js';
import { isTypeScript, type Model } from '../../model/model.js';
import type { Route } from '../../model/routes.js';
import { rootOf, type Slot } from '../../model/slots.js';
import { asMethodCall, T } from '../../model/syntax.js';
import { isConstant, isEmptyValue, isUndefined } from '../../model/values.js';
import { refuse } from '../rewrite.js';
import { isPure } from './statements.js';
import { mindsEmpty } from './types.js';

function undefinedFor(model: Model, slot: Slot): string {
  const [annotation, declaration] = [annotationOf(model, slot), declarationOf(model, slot)];
  const isOptional = declaration !== undefined && 'optional' in declaration && declaration.optional;
  const admits = (kind: T): boolean =>
    annotation !== undefined && unionMembersOf(annotation).some(({ type }) => type === kind);
  if (!isTypeScript(model) || isOptional || admits(T.TSUndefinedKeyword) || admits(T.TSAnyKeyword)) return 'undefined';
  return mindsEmpty(model) ? 'undefined as never' : 'undefined';
}

/** The writes that change a slot once it is in use, apart from `store`. */
export const otherChanges = (model: Model, store: Write): Write[] =>
  writesOf(model, store.slot).filter(
    (write) => write !== store && write.fn && !isConstructorOf(write.fn, rootOf(write.slot)),
  );

/** The expression that puts a route's slot back as the guard expects to find it when it is empty. */
export function emptying(model: Model, { guard, write }: Route): string {
  if (!isPure(model, write.target) || (write.key && !isPure(model, write.key)))
    refuse('its key cannot be worked out a second time');
  const target = model.textOf(write.target);
  if (asMethodCall(write.node) && write.key) return `${target}.delete(${model.textOf(write.key)})`;
  if (write.slot.kind === 'entry' || guard.check.kind === 'absent') return `delete ${target}`;
  const initial = initialOf(model, write.slot);
  if (initial && !isUndefined(initial) && (isEmptyValue(initial) || isConstant(initial)))
    return `${target} = ${model.textOf(initial)}`;
  if (write.value && model.textOf(write.value) === 'true') return `${target} = false`;
  return `${target} = ${guard.check.kind === 'null' ? 'null' : undefinedFor(model, write.slot)}`;
}
