import { referencesOf } from '../../../model/accesses.js';
import { lifetimeOf } from '../../../model/lifetimes.js';
import { type Model, scriptAround } from '../../../model/model.js';
import { exits } from '../../../model/order.js';
import { functionsRunBy } from '../../../model/reach.js';
import type { Route } from '../../../model/routes.js';
import { labelOf, type Slot } from '../../../model/slots.js';
import { contains, functionAround, type Node, startOf, statementsIn, T } from '../../../model/syntax.js';
import { refuse } from '../../rewrite.js';

export function checkPlatform(model: Model, slot: Slot): void {
  if (
    lifetimeOf(model, slot) === 'process' &&
    /["']cloudflare:|@cloudflare\/workers-types|\bExportedHandler\b/.test(model.text)
  ) {
    refuse('Cloudflare Workers may not share a connection or a pending promise between requests');
  }
}

/** A loader that reuses a `<script>` would find its own failed one on a second try, and wait for it for ever. */
export function checkRetryable(model: Model, { write }: Route): void {
  const code = [write.node, ...functionsRunBy(model, [write.node])].map((node) => model.textOf(node)).join('');
  if (
    /createElement\(\s*['"]script/.test(code) &&
    /querySelector|getElementById/.test(code) &&
    !/\.remove(?:Child)?\(/.test(code)
  ) {
    refuse('a second attempt would find the `<script>` of the first, and wait for it for ever');
  }
}

/** Helpers are supplied to the getter's script, and a component's other script sees neither them nor its variables. */
export function checkSameScript(model: Model, { guard }: Route, declaration: Node): void {
  if (scriptAround(model, declaration) !== scriptAround(model, guard))
    refuse('it is declared in another `<script>` than its getter');
}

/** Refuses where code above `statement` already uses the slot, so that a `const` there would come too late. */
export function checkNotUsedAbove(model: Model, statement: Node, slot: Slot): void {
  const above = (statementsIn(statement.parent) ?? []).filter((other) => startOf(other) < startOf(statement));
  const runs = above
    .map((other) => ('declaration' in other && other.declaration ? other.declaration : other))
    .filter(({ type }) => type !== T.FunctionDeclaration && type !== T.ClassDeclaration);
  const reached = [...functionsRunBy(model, runs)];
  const isUsed = referencesOf(model, slot).some((reference) => {
    const fn = functionAround(reference);
    return fn && fn !== functionAround(statement)
      ? reached.some((early) => contains(early, reference))
      : slot.variable !== undefined && startOf(reference) < startOf(statement);
  });
  if (isUsed || above.some(exits))
    refuse(`\`${labelOf(slot)}\` is used above the place where its holder would be declared`);
}
