import { referencesOf } from '../../../model/accesses.js';
import { lifetimeOf } from '../../../model/lifetimes.js';
import { type Model, scriptAround } from '../../../model/model.js';
import { importedModules } from '../../../model/modules.js';
import { exits } from '../../../model/order.js';
import { functionsRunBy } from '../../../model/reach.js';
import type { Route } from '../../../model/routes.js';
import { labelOf, type Slot } from '../../../model/slots.js';
import {
  callTaking,
  isClass,
  keyOf,
  unwrap,
  userOf,
  contains,
  functionAround,
  type Node,
  startOf,
  statementsIn,
  T,
} from '../../../model/syntax.js';
import { variablesIn } from '../../../model/variables.js';
import { lineageOf } from '../../../project/members.js';
import { targetOf } from '../../../project/search.js';
import { usesOf } from '../../../project/uses.js';
import { nodesOf } from '../../../project/value.js';
import { valuesOf } from '../../../project/values.js';
import { refuse, type RewriteContext } from '../../rewrite.js';

export function checkPlatform({ model, project }: RewriteContext, slot: Slot): void {
  const isWorker =
    /["']cloudflare:|@cloudflare\/workers-types|\bExportedHandler\b/.test(model.text) ||
    (/\bexport default \{[^]*\bfetch\(/.test(model.text) &&
      [...(project.codebase?.packages.dependenciesOf(model.path) ?? [])].includes('wrangler'));
  if (isWorker && lifetimeOf(model, slot) === 'process')
    refuse('Cloudflare Workers may not share a connection or a pending promise between requests');
}

/** An accessor may stand for another place at each call, so nothing says which attempts are the same. */
export function checkIsPlainPlace({ model, project }: RewriteContext, { write }: Route): void {
  const target = unwrap(write.target);
  const owners = target.type === T.MemberExpression ? valuesOf(project, target.object) : [];
  const members = [...nodesOf(owners, 'instance'), ...nodesOf(owners, 'made')]
    .flatMap((owner) => lineageOf(project, owner))
    .flatMap((owner): Node[] =>
      isClass(owner) ? owner.body.body : owner.type === T.ObjectExpression ? owner.properties : [],
    );
  if (members.some((member) => keyOf(member) === keyOf(target) && 'kind' in member && /^[gs]et$/.test(member.kind)))
    refuse(`\`${model.textOf(target)}\` is an accessor, and may stand for more than one place`);
}

/** A function that names nothing of its file may be run from its text, as by `page.evaluate`, and has to stay so. */
export function checkStaysHere({ model, project }: RewriteContext, { guard }: Route): void {
  for (let fn: Node | undefined = guard.fn; fn; fn = functionAround(fn)) {
    const whole = fn;
    const isSelfContained = variablesIn(model, whole).every(({ variable }) =>
      variable.identifiers.every((name) => contains(whole, name)),
    );
    const isSent = (use: Node): boolean =>
      callTaking(use) !== undefined ||
      [T.TemplateLiteral, T.BinaryExpression].includes(userOf(use).type) ||
      keyOf(userOf(use)) === 'func' ||
      keyOf(userOf(use)) === 'toString';
    if (
      isSelfContained &&
      model.nodes(T.ThisExpression, whole).length === 0 &&
      usesOf(project, whole).nodes.some(isSent)
    )
      refuse('its function may be run elsewhere from its text, where a new variable would be missing');
  }
}

/** Helpers are supplied to the getter's script, and a component's other script sees neither them nor its variables. */
export function checkSameScript(model: Model, { guard }: Route, declaration: Node): void {
  if (scriptAround(model, declaration) !== scriptAround(model, guard))
    refuse('it is declared in another `<script>` than its getter');
}

/** Refuses where code above `statement` already uses the slot, so that a `const` there would come too late. */
function checkNotUsedAbove(model: Model, statement: Node, slot: Slot): void {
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

/** The same, and where a file that this one loads can call its hoisted functions before it has run. */
export function checkNotUsedEarlier(
  { model, project }: RewriteContext,
  statement: Node,
  { guard, write }: Route,
): void {
  checkNotUsedAbove(model, statement, write.slot);
  const top = model.statements.find((one) => contains(one, guard));
  const isHoisted = (top && 'declaration' in top ? top.declaration : top)?.type === T.FunctionDeclaration;
  const loadsItself = (): boolean =>
    [...importedModules(model)].some((specifier) => {
      const target = targetOf(project, model, specifier);
      return (
        target !== undefined &&
        project.codebase?.graph.reaches([target], model.path, ({ takes }) => takes !== 'types') === true
      );
    });
  if (isHoisted && !functionAround(statement) && loadsItself())
    refuse('its file is in an import cycle, so the getter may run before a new declaration has');
}
