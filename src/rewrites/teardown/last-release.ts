import { writesInside } from '../../model/accesses.js';
import type { Model } from '../../model/model.js';
import { asMethodCall, type Call, lastName, type Node, T } from '../../model/syntax.js';
import { isClear } from '../../model/values.js';
import { describe } from '../retention/uses.js';
import { refuse } from '../rewrite.js';
import { squeezed } from './meant-removals.js';
import { withCallees } from './owners/ending.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { codeOf, isOwnFunction } from './silence.js';
import type { Subscription } from './subscription.js';

const RELEASING = /^(?:remove(?:Event)?Listener|\$?off|clearInterval)$/;
const STARTING = /^(?:add(?:Event)?Listener|\$?on)$/;

const callsIn = (model: Model, code: readonly Node[], name: RegExp): Call[] =>
  [...new Set(code.flatMap((part) => model.nodes(T.CallExpression, part)))].filter(({ callee }) =>
    name.test(lastName(callee) ?? ''),
  );

/** What a listener ends for good, apart from itself, and its owner's end does not. */
function releasesLeftTo(model: Model, owner: Owner, { listener, event }: Subscription): Call[] {
  const code = codeOf(model, owner.body, listener);
  const argumentsOf = (call: Call): string => call.arguments.map((each) => squeezed(model, each)).join();
  const ending = owner.ends.flatMap((end) => withCallees(model, end));
  const others = [...callsIn(model, ending, RELEASING), ...callsIn(model, code, STARTING)];
  const isItself = ({ arguments: [first] }: Call): boolean =>
    !!first && squeezed(model, first) === squeezed(model, event ?? listener);
  const started = code.flatMap((part) => writesInside(model, part)).filter((write) => !isClear(write));
  const isSeenTo = (release: Call): boolean =>
    others.some((other) => argumentsOf(other) === argumentsOf(release)) ||
    started.some(({ target }) => squeezed(model, target) === argumentsOf(release));
  return callsIn(model, code, RELEASING).filter((release) => !isItself(release) && !isSeenTo(release));
}

/**
 * A `mouseup` listener that ends a drag is all that stops its `mousemove` listener. An end that removes the one has to
 * remove the other, or that would run for ever.
 */
export function takeOverReleases(plan: Plan, owner: Owner, subscription: Subscription): void {
  const { model } = plan;
  for (const release of releasesLeftTo(model, owner, subscription)) {
    const [link, [, listener]] = [asMethodCall(release), release.arguments];
    const parts = link?.method === 'removeEventListener' ? [link.object, ...release.arguments] : [];
    const isRepeatable =
      listener &&
      parts.length > 0 &&
      isOwnFunction(plan, owner.body, listener) &&
      parts.every((part) => owner.home?.sees(part));
    if (!isRepeatable || owner.route.isLate || owner.mayLackPage)
      refuse(`the listener ends something else in ${describe({ model, node: release })}, which would then go on`);
    owner.atEnd([model.textOf(release)], parts);
  }
}
