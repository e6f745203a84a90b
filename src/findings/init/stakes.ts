import { writesInside } from '../../model/accesses.js';
import { lifetimeOf } from '../../model/lifetimes.js';
import type { Route } from '../../model/routes.js';
import { asMethodCall, endOf, type Node, type Span, startOf, statementAround } from '../../model/syntax.js';
import { type Effect, effectsIn } from '../../project/effects.js';
import type { Project } from '../../project/project.js';
import type { Step } from '../../project/witness.js';

const SAYS: Partial<Record<Effect['does'], string>> = {
  opens: 'each caller opens its own, and all but the last are lost',
  listens: 'each caller leaves a listener or a timer of its own',
  writes: 'each caller changes something outside again',
};

/** What a route does from its guard to its store. */
export function effectsOn(project: Project, { guard, write, steps: [first] }: Route): Effect[] {
  const code: Span = { range: [startOf(guard.region), endOf(statementAround(first.node))] };
  return effectsIn(project, project.own, guard.fn, code, (call) => call !== write.node);
}

export const stepAt = ({ calls }: Effect, says: string): Step[] => calls.slice(-1).map((node) => ({ node, says }));

/** What is left twice when work is done twice. */
export function doubledBy(effects: readonly Effect[]): Step[] | undefined {
  for (const [does, says] of Object.entries(SAYS)) {
    const effect = effects.find((one) => one.does === does);
    if (effect) return stepAt(effect, says);
  }
  return undefined;
}

/** A list that outlives the call and is filled by each caller has everything twice. */
export function listFilledOn(project: Project, { guard }: Route): Step[] | undefined {
  const model = project.own;
  const push = writesInside(model, guard.region).find(
    ({ node, slot }) => asMethodCall(node)?.method === 'push' && lifetimeOf(model, slot) !== 'call',
  );
  return push && [{ node: push.node, says: 'each caller adds the same items again' }];
}

/** Whether nothing shows the work to be a mere read. That is enough where strangers may call it. */
export const mayCost = (effects: readonly Effect[]): boolean =>
  effects.some(({ does, isGuess }) => does !== 'reads' && (does !== 'fetches' || isGuess));

/** Where work depends on the world outside, so that it can fail now and succeed later. */
export function failureIn(effects: readonly Effect[]): Step[] | undefined {
  const effect = effects.find(({ does }) => does === 'opens' || does === 'fetches' || does === 'writes');
  return effect && stepAt(effect, 'this can fail for a passing reason');
}

export const at = (node: Node, says: string): Step => ({ node, says });
