import { returnedBy } from '../../model/calls.js';
import { valuesHeldBy } from '../../model/declarations.js';
import { slotOf } from '../../model/slots.js';
import { asMethodCall, functionAround, isFunction, lastName, type Node, T, unwrap } from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';
import { type Effect, effectsIn, effectsOfCall } from '../../project/effects.js';
import type { Project } from '../../project/project.js';
import { functionsBehind, usagesOf } from '../../project/values.js';
import { refuse } from '../rewrite.js';
import type { Addition } from './addition.js';
import type { Plan } from './plan.js';

/** Whether a stream only passes on what happens anyway. Subscribing to any other may start work, such as a request. */
function isEndless(project: Project, stream: Node, depth = 0): boolean {
  const node = unwrap(stream);
  const model = project.modelOf(node);
  if (depth > 8) return false;
  const all = (parts: readonly Node[]): boolean => parts.every((part) => isEndless(project, part, depth + 1));
  if (node.type === T.ArrayExpression) return all(node.elements.filter((element) => element !== null));
  if (node.type !== T.CallExpression) {
    const slot = slotOf(model, node);
    const isRequest = usagesOf(project, node).some(({ path }) =>
      /HttpClient|\.(?:ajax|from|fromFetch|defer|forkJoin)\b/.test(path),
    );
    return (
      !isRequest &&
      all((slot ? valuesHeldBy(model, slot) : []).filter((value) => unwrap(value).type === T.CallExpression))
    );
  }
  const name = lastName(node.callee) ?? '';
  if (name === 'pipe' || name === 'asObservable') return all([asMethodCall(node)?.object ?? node]);
  const makers = functionsBehind(project, node.callee);
  if (makers.length > 0) return makers.every((maker) => all(returnedBy(project.modelOf(maker), maker)));
  if (/^(?:merge|combineLatest)$/.test(name)) return all(node.arguments);
  return /^(?:fromEvent|interval|timer|select|observe|toObservable|stream)$/.test(name);
}

/** Whether a stream is a write or starts one, as in `switchMap((user) => api.save(user))`. */
function startsWrite(project: Project, stream: Node): boolean {
  const model = project.modelOf(stream);
  const operators = model
    .nodes(T.CallExpression, valueOf(model, stream))
    .filter(({ callee }) => /^(?:switch|merge|concat|exhaust|flat)Map$/.test(lastName(callee) ?? ''));
  const isWrite = ({ does }: Effect): boolean => does === 'writes';
  const request = model
    .nodes(T.CallExpression, stream)
    .filter((call) => functionAround(call) === functionAround(stream));
  return (
    request.some((call) => effectsOfCall(project, call).some(isWrite)) ||
    operators
      .flatMap((operator) => operator.arguments.filter(isFunction))
      .some((fn) => effectsIn(project, model, fn, fn).some(isWrite))
  );
}

export function requireNoWrite({ context: { project } }: Plan, { source }: Addition): void {
  if (source && startsWrite(project, source)) refuse('the stream starts a write, which unsubscribing would cancel');
}

export function requireEndlessStream(plan: Plan, addition: Addition): void {
  const [{ project }, { source, call }] = [plan.context, addition];
  if (!source || functionsBehind(project, call.callee).length > 0) return;
  if (!isEndless(project, source)) refuse('the stream may be a request, which unsubscribing would cancel');
  requireNoWrite(plan, addition);
}
