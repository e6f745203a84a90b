import type { Model } from '../../../model/model.js';
import {
  callTaking,
  endOf,
  functionAround,
  type FunctionNode,
  keyOf,
  type Node,
  startOf,
  T,
} from '../../../model/syntax.js';
import { between, insertAfter, insertAt, insertBefore } from '../../edits.js';
import { refuse } from '../../rewrite.js';
import type { Plan } from '../plan.js';
import { routeTo } from '../route.js';
import type { Owner } from './owner.js';
import { hookTaking } from './vue-hooks.js';

/** Which parameter brings in `onCleanup`, for a watcher whose each run does all its work anew. */
function cleanupIndexOf(model: Model, fn: FunctionNode): number | undefined {
  const hook = hookTaking(model, fn);
  if (/^watch\w*Effect$/.test(hook)) return 0;
  const [, callback, options] = callTaking(fn)?.arguments ?? [];
  const settings = options?.type === T.ObjectExpression ? options.properties : [];
  const isImmediate = settings.some((each) => /^immediate:\s*true$/.test(model.textOf(each)));
  const isPlain = !settings.some((each) => keyOf(each) === 'once' || keyOf(each) === 'deep');
  return hook === 'watch' && callback === fn && isImmediate && isPlain ? 2 : undefined;
}

function cleanupParameter(plan: Plan, fn: FunctionNode, index: number): string {
  const { model } = plan;
  const last = fn.params.at(-1);
  if (last?.type === T.RestElement) refuse('its `onCleanup` has no plain name');
  const names = ['_value', '_previous', 'onCleanup']
    .slice(2 - index + fn.params.length)
    .map((name) => plan.variable(fn.body, name));
  const opening = model.textOf(between(startOf(fn), last ? startOf(last) : startOf(fn.body))).indexOf('(');
  if (!last) plan.add(insertAt(startOf(fn) + opening + 1, names.join(', ')));
  else if (opening >= 0) plan.add(insertAt(endOf(last), `, ${names.join(', ')}`));
  else plan.add(insertBefore(last, '('), insertAfter(last, `, ${names.join(', ')})`));
  return names.at(-1) ?? '';
}

/** One run of Vue's `watchEffect`, or of a `watch` that also runs at once. */
export function watcherOwner(plan: Plan, node: Node, body: Node): Owner | undefined {
  const { model } = plan;
  const fn = functionAround(node);
  const index = fn && cleanupIndexOf(model, fn);
  if (!fn || index === undefined) return undefined;
  const route = routeTo(model, node, (at) => at === fn);
  if (route.isLate) return undefined;
  // Before Vue 3.5 a second `onCleanup` takes the first one's place.
  if (fn.params[index] || !route.isOnce) return undefined;
  return {
    kind: 'watcher',
    when: 'when the watcher runs again or stops',
    body,
    restart: fn,
    route,
    ends: [],
    isOnce: true,
    isSure: route.isSure,
    endsBeside: false,
    atEnd: () => refuse('the watcher has no end to extend'),
    register(place, code) {
      plan.after(place, plan.closure(`${cleanupParameter(plan, fn, index)}(`, code, ')'));
    },
  };
}
