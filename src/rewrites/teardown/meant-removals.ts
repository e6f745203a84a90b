import { oppositesOf } from '../../libraries/undoing.js';
import type { Model } from '../../model/model.js';
import {
  asMethodCall,
  closest,
  contains,
  functionAround,
  isFunction,
  lastName,
  type Node,
  startOf,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isBound } from '../../model/values.js';
import { valueOf, variableOf } from '../../model/variables.js';
import { refuse } from '../rewrite.js';
import { type Addition, additionOf } from './addition.js';
import { withCallees } from './owners/ending.js';
import { optionsAt } from './owners/options.js';
import type { Owner } from './owners/owner.js';
import { optionMethod } from './route.js';
import { type Subscription } from './subscription.js';

export const squeezed = (model: Model, node: Node | undefined): string =>
  node
    ? model
        .textOf(node)
        .replace(/[\s;,]+/g, '')
        .replaceAll('"', "'")
    : '';
export const isFresh = (node: Node): boolean => isFunction(unwrap(node)) || unwrap(node).type === T.CallExpression;

/** The calls of some methods, other than `addition` itself, for the same source and event. */
function counterparts(model: Model, addition: Addition, methods: readonly string[], within: Node): Addition[] {
  const leading = ({ call, listener, source }: Addition): string =>
    [source, ...call.arguments.filter((argument) => startOf(argument) < startOf(listener))]
      .map((part) => squeezed(model, part))
      .join();
  return model
    .nodes(T.CallExpression, within)
    .filter(
      (call) =>
        call !== addition.call &&
        methods.includes(lastName(call.callee) ?? '') &&
        call.arguments.length > 0 &&
        call.arguments.every(({ type }) => type !== T.SpreadElement),
    )
    .map((call) => additionOf(model, call))
    .filter((other) => leading(other) === leading(addition));
}

/** The code that an owner's end runs, through Vue's `methods` too. */
function codeAtEnd(model: Model, { ends, body }: Owner): Node[] {
  const code = new Set(ends.flatMap((end) => withCallees(model, end)));
  for (const part of code) {
    for (const call of model.nodes(T.CallExpression, part)) {
      const method =
        asMethodCall(call)?.object.type === T.ThisExpression ? optionMethod(body, lastName(call.callee)) : undefined;
      if (method) code.add(method);
    }
  }
  return [...code];
}

/** The removals that were written for an addition, and do not undo it. */
export function removalsMeantFor(model: Model, added: Subscription, within: Node): Addition[] {
  const methods = [...oppositesOf(added.method), added.opposite?.method ?? ''];
  const rivals = counterparts(model, added, [added.method], within);
  const text = squeezed(model, added.listener);
  const unbound = isBound(valueOf(model, added.listener))
    ? squeezed(model, asMethodCall(valueOf(model, added.listener))?.object)
    : undefined;
  const removals = counterparts(model, added, methods, within);
  const alike = removals.filter(
    ({ listener }) =>
      [text, unbound].includes(squeezed(model, listener)) &&
      variableOf(model, listener) === variableOf(model, squeezed(model, listener) === text ? added.listener : listener),
  );
  if (alike.length > 0)
    return rivals.some(({ listener }) => squeezed(model, listener) === text && isFresh(listener))
      ? refuse('the same listener is written out for more than one addition')
      : alike;
  const fresh = removals.filter(
    ({ listener }) =>
      isFresh(listener) && !rivals.some((rival) => squeezed(model, rival.listener) === squeezed(model, listener)),
  );
  return fresh.length > 0 && rivals.some(({ listener }) => isFresh(listener))
    ? refuse('it is not clear which listener the removal is meant for')
    : fresh;
}

/** An addition that stands in an owner's end and repeats one from before: `on` typed for `off`. */
export function mistyped(
  model: Model,
  owner: Owner,
  added: Subscription,
): { added: Addition; removal: Addition } | undefined {
  const code = codeAtEnd(model, owner);
  const isAtEnd = ({ call }: Addition): boolean => code.includes(functionAround(call) ?? call);
  const twins = [
    added,
    ...counterparts(model, added, [added.method], owner.kind === 'effect' ? (owner.restart ?? owner.body) : owner.body),
  ].filter(({ listener }) => squeezed(model, listener) === squeezed(model, added.listener));
  const [first, removal] = [twins.find((twin) => !isAtEnd(twin)), twins.find(isAtEnd)];
  return first && removal && { added: first, removal };
}

/** The addition that a finding is about: the call itself, or, where that is a mistyped removal, the one that it repeats. */
export function originalOf(model: Model, addition: Addition): Addition {
  const twins = counterparts(model, addition, [addition.method], model.program).filter(
    ({ listener }) =>
      squeezed(model, listener) === squeezed(model, addition.listener) &&
      variableOf(model, listener) === variableOf(model, addition.listener),
  );
  const home = closest(addition.call, (at) => at.type === T.ClassBody) ?? optionsAt(addition.call) ?? model.program;
  return twins.find(({ call }) => contains(home, call) && startOf(call) < startOf(addition.call)) ?? addition;
}
