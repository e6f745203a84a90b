import { readsOf } from '../../../model/accesses.js';
import { closest, contains, type Node, startOf, statementAround, T } from '../../../model/syntax.js';
import { functionDeclaring, isParameter, variablesIn } from '../../../model/variables.js';
import type { RewriteContext } from '../../rewrite.js';
import { fits, indentAt, styleOf } from '../../style.js';
import type { Filler } from '../filler.js';
import type { Pending } from './pending.js';

export interface WaitingOut {
  readonly above: Node;
  readonly lines: readonly string[];
}

/**
 * The lines by which a caller lets an older attempt end before it asks the guard. It then takes that attempt's value,
 * as a later caller would, but not its failure. Nothing where they have no place.
 */
export function waitOut(
  { model }: RewriteContext,
  { route, fn, key }: Filler,
  pending: Pending,
): WaitingOut | undefined {
  const { guard, write } = route;
  const above = statementAround(guard.check.read);
  const isAbove = (node: Node): boolean => startOf(node) < startOf(above);
  const localsIn = (code: Node | undefined): Node[] =>
    (code ? variablesIn(model, code) : [])
      .filter(({ variable }) => functionDeclaring(variable) === fn && !isParameter(variable))
      .flatMap(({ variable }) => variable.identifiers);
  const ofKey = localsIn(key);
  const isStale =
    localsIn(guard.test).some((name) => isAbove(name) && !ofKey.includes(name)) ||
    readsOf(model, write.slot).some((read) => contains(fn, read) && isAbove(read));
  const own = closest(guard.check.read, ({ type }) => type.endsWith('Statement') || type === T.VariableDeclaration);
  const isInPlace = own === above && contains(fn.body, above) && ofKey.every(isAbove) && !pending.opening?.length;
  if (!fn.async || isStale || !isInPlace || pending.forcing) return undefined;
  const style = styleOf(model);
  const [test, wait] = [
    `if (${pending.isRunning})`,
    `await ${pending.name}${pending.entry ? '?' : ''}.catch(() => undefined)${style.semi}`,
  ];
  const isShort = fits(style, `${indentAt(model.text, startOf(above))}${test} ${wait}`);
  const remark = '// Let a running attempt end; if it fails, try afresh.';
  return { above, lines: [remark, ...(isShort ? [`${test} ${wait}`] : [`${test} {`, style.indent + wait, '}'])] };
}
