import type { Unended } from '../../findings/retention/unended.js';
import { canPrecede } from '../../model/order.js';
import { type Call, functionAround, isFunction, lastName, type Node, T } from '../../model/syntax.js';
import { refuse } from '../rewrite.js';
import { additionOf } from './addition.js';
import { skipOnceEnded } from './let-go.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { requireAddedWhileAlive } from './remove-listener.js';
import { supersedes } from './repetition.js';
import { requireNoLatch } from './run-once.js';
import { requireOwnersBusiness } from './silence.js';
import { siteOf } from './site.js';
import { byMethod, isOwnHolder, type Result, undoByResult } from './undo-by-result.js';
import { startsEmpty } from './widgets.js';

function intervalOf(plan: Plan, node: Call): Omit<Result, 'node'> {
  const callee = plan.model.textOf(node.callee);
  if (!/^(?:window\.|globalThis\.)?setInterval$/.test(callee)) refuse('no `clearInterval` is known to go with it');
  const clear = callee.replace('setI', 'clearI');
  return {
    names: ['interval', 'interval'],
    type: callee.startsWith('window') ? 'number' : 'ReturnType<typeof setInterval>',
    // The test also keeps a server, which has no `window`, from getting further.
    undo: (name, mayBeMissing) =>
      `${mayBeMissing && (plan.isTyped(node) || callee !== 'setInterval') ? `if (${name}) ` : ''}${clear}(${name})`,
  };
}

const OBSERVER = {
  names: ['observer', 'observer'],
  type: '{ disconnect(): void }',
  undo: byMethod('disconnect'),
} as const;

/** Whether the function that fills a holder first ends what was in it. */
const endsLastOne = ({ model }: Plan, { node, ending }: Unended, target: Node): boolean =>
  model
    .nodes(T.CallExpression, functionAround(node))
    .some(
      (call) =>
        lastName(call.callee) === ending && model.textOf(call).includes(model.textOf(target)) && canPrecede(call, node),
    );

/** Clears an interval, or disconnects an observer, at its owner's end. */
export function endCallbacks(plan: Plan, owner: Owner, finding: Unended): void {
  const { node } = finding;
  const [listener = node] = node.arguments;
  requireAddedWhileAlive(plan, owner);
  requireOwnersBusiness(plan, owner, { listener, eventName: undefined });
  requireNoLatch(plan, owner, node);
  const site = siteOf(plan, node);
  const { place, target } = site;
  if (isFunction(place.parent) && !owner.route.entries.includes(place.parent)) refuse('its result is returned');
  const isInterval = node.type === T.CallExpression;
  const isRenewed =
    isInterval &&
    supersedes(plan, owner, {
      ...additionOf(plan.model, node),
      source: undefined,
      listener,
      undoing: 'call',
      isTolerant: true,
    });
  const result: Result = { ...(isInterval ? intervalOf(plan, node) : OBSERVER), node, isRenewed, isTolerant: true };
  const holder = place.type === T.VariableDeclaration ? undefined : target;
  if (holder && !isOwnHolder(plan, owner, holder))
    refuse(`\`${plan.model.textOf(holder)}\` is shared with others, who may count on it`);
  const isHeld = holder && !owner.restart && owner.home && (isInterval || startsEmpty(plan, owner, holder, node));
  const makesRoom = isHeld && endsLastOne(plan, finding, holder);
  if (!isHeld || !(owner.isOnce || makesRoom || isRenewed)) {
    undoByResult(plan, owner, result, site);
    return;
  }
  const code = result.undo(plan.model.textOf(holder), true);
  if (isInterval) skipOnceEnded(plan, owner, place);
  if (isRenewed && !makesRoom) plan.directlyBefore(place, [plan.statement(code)]);
  owner.atEnd([code], [holder]);
}
