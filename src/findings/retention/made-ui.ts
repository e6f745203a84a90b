import { returnedBy } from '../../model/calls.js';
import { valuesHeldBy } from '../../model/declarations.js';
import { choicesOf, parameterPlace, valuesGivenTo } from '../../model/origins.js';
import { slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callTaking,
  isClass,
  lastName,
  methodCallOn,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { functionDeclaring, valueOf, variableOf } from '../../model/variables.js';
import { DETACHES_ARGUMENT, DETACHES_RECEIVER, STEPS_TO_ELEMENT } from '../../libraries/dom-members.js';
import type { Ui } from '../../libraries/ui-facts.js';
import { argumentsFor } from '../../project/callers.js';
import { type Question, remembered } from '../../project/memo.js';
import type { Project } from '../../project/project.js';
import { usesOf } from '../../project/uses.js';
import { codeBehind, factAt, functionsBehind } from '../../project/values.js';
import { isWidgetClass } from './ui-instances.js';

/** The call that makes or finds a piece of UI, or the root that it is part of. */
export interface Maker {
  readonly node: Node;
  readonly ui: Ui;
}

function sourcesOf(project: Project, node: Node): readonly Node[] {
  const model = project.modelOf(node);
  const variable = variableOf(model, node);
  const place = variable && parameterPlace(variable);
  if (place)
    return place.fn.params[place.index]?.type === T.ObjectPattern ? [] : argumentsFor(project, place.fn, place.index);
  if (variable) return functionDeclaring(variable) ? valuesGivenTo(model, variable) : [];
  if (node.type === T.AwaitExpression) return [node.argument];
  if (node.type === T.MemberExpression) {
    const slot = slotOf(model, node);
    return slot?.parent?.kind === 'instance' ? valuesHeldBy(model, slot) : [];
  }
  if (node.type !== T.CallExpression) return choicesOf(node) ?? [];
  const step = asMethodCall(node);
  if (step && STEPS_TO_ELEMENT.test(step.method)) return [step.object];
  return functionsBehind(project, node.callee).flatMap((fn) => returnedBy(project.modelOf(fn), fn));
}

/** Where the UI that an expression stands for comes from, through variables, fields, arguments and results. */
export const makersOf: Question<Node, readonly Maker[]> = remembered(
  [],
  (project: Project, expression: Node): readonly Maker[] => {
    const node = unwrap(expression);
    if (node.type === T.NewExpression || node.type === T.CallExpression) {
      const ui = factAt(project, node, (facts) => facts.ui);
      if (ui) return ui === 'event' ? [] : [{ node, ui }];
    }
    if (node.type !== T.NewExpression) return sourcesOf(project, node).flatMap((source) => makersOf(project, source));
    const isWidget = codeBehind(project, node.callee).some(
      (code) => isClass(code) && isWidgetClass(project.modelOf(code), code),
    );
    return isWidget ? [{ node, ui: 'handle' }] : [];
  },
);

/** Where a class takes an element of its own off the page. */
export const removalIn = (project: Project, owner: Node): Node | undefined =>
  project
    .modelOf(owner)
    .nodes(T.CallExpression, owner)
    .find((call) => {
      const on = asMethodCall(call);
      const [given] = call.arguments;
      const taken = DETACHES_ARGUMENT.test(on?.method ?? '') ? given : on?.method === 'remove' && !given && on.object;
      // What it looks up on the page is another's.
      return !!taken && baseOf(valueOf(project.modelOf(call), taken)).type === T.ThisExpression;
    });

/** A place where what a maker gave is taken off the page or destroyed. */
export function detachmentOf(project: Project, { node }: Maker): Node | undefined {
  for (const use of usesOf(project, node).nodes) {
    const [on, taker] = [methodCallOn(use), callTaking(use)];
    if (taker && DETACHES_ARGUMENT.test(lastName(taker.callee) ?? '')) return taker;
    const own = on ? functionsBehind(project, on.call.callee) : [];
    const detaches =
      own.length > 0
        ? own.some((fn) => removalIn(project, fn))
        : DETACHES_RECEIVER.test(on?.method ?? '') && on?.call.arguments.length === 0;
    if (detaches) return on?.call;
  }
  return undefined;
}
