import { methodCallsNamed } from '../../model/accesses.js';
import {
  asMethodCall,
  type Call,
  type ClassNode,
  contains,
  endOf,
  functionAround,
  isClass,
  isFunction,
  keyOf,
  lastName,
  type MethodCall,
  type Node,
  startOf,
  T,
} from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { lineageOf } from '../../project/members.js';
import { functionsBehind, usagesOf } from '../../project/values.js';
import { between, insertAfter, insertBefore, replace } from '../edits.js';
import { reindent, startsLine } from '../layout.js';
import { fits, indentAt, lineStart } from '../style.js';
import { majorVersionOf } from './configuration.js';
import { imported } from './imports.js';
import { sharedState } from './let-go.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { memberNameOf } from './route.js';
import type { Site } from './site.js';
import { isStable } from './stability.js';
import type { Subscription } from './subscription.js';

/** Whether a notifier is a base class's, which makes it emit at its end and nowhere else. */
function isEndedByBase({ model, context: { project } }: Plan, { body, ends }: Owner, notifier: Node): boolean {
  const text = model.textOf(notifier);
  if (!isClass(body) || !ends.every((end) => model.textOf(end).includes('super.ngOnDestroy('))) return false;
  const [, ...bases] = lineageOf(project, body);
  const signalsIn = (owner: Node): MethodCall[] =>
    methodCallsNamed(project.modelOf(owner), 'next').filter(
      ({ call, object }) => contains(owner, call) && project.modelOf(owner).textOf(object) === text,
    );
  const signals = bases.slice(0, 1).flatMap(signalsIn);
  const isAtEnd = ({ call }: MethodCall): boolean => memberNameOf(functionAround(call)) === 'ngOnDestroy';
  return signals.length > 0 && signals.every(isAtEnd) && signalsIn(body).length === 0;
}

/** `takeUntil(this.x)` as the class writes it elsewhere, where its end, and nothing else, makes `x` emit. */
function habitualOperator(plan: Plan, owner: Owner): string | undefined {
  const { model } = plan;
  const isOnlyEnded = (notifier: Node): boolean => {
    const text = model.textOf(notifier);
    const signals = methodCallsNamed(model, 'next').filter(({ object }) => model.textOf(object) === text);
    const isAtEnd = ({ call }: MethodCall): boolean => owner.ends.some((end) => contains(end, call));
    return signals.length > 0 && signals.every(isAtEnd) && isStable(model, notifier, owner.ends);
  };
  const operator = model.nodes(T.CallExpression, owner.body).find(({ callee, arguments: [notifier] }) => {
    if (!notifier) return false;
    if (lastName(callee) === 'untilDestroyed') return notifier.type === T.ThisExpression;
    return lastName(callee) === 'takeUntil' && (isOnlyEnded(notifier) || isEndedByBase(plan, owner, notifier));
  });
  return operator && model.textOf(operator);
}

/** A base class's method that the class already hands a stream and a listener to, and whose class has an end. */
function habitualMethod({ model, context: { project } }: Plan, owner: Owner): string | undefined {
  const used = model.nodes(T.CallExpression, owner.body).find((call) => {
    if (asMethodCall(call)?.object.type !== T.ThisExpression || call.arguments.length !== 2) return false;
    return functionsBehind(project, call.callee).some((fn) => {
      const home = project.modelOf(fn);
      const siblings =
        fn.parent.type === T.MethodDefinition && fn.parent.parent.parent !== owner.body ? fn.parent.parent.body : [];
      const [only, other] = home.nodes(T.CallExpression, fn);
      return (
        siblings.some((member) => keyOf(member) === 'ngOnDestroy') &&
        !other &&
        only &&
        lastName(only.callee) === 'subscribe' &&
        only.arguments.length === 2
      );
    });
  });
  return used && owner.ends.length === 0 ? model.textOf(used.callee) : undefined;
}

/** Angular 16's operator. It needs an injector, which an instance that is made with `new` does not have. */
function destroyOperator(plan: Plan, owner: Owner, component: ClassNode, call: Node): string | undefined {
  const { model } = plan;
  const isUsed = model.text.includes('takeUntilDestroyed');
  const isByHand = owner.ends.some((end) => /\bunsubscribe\b/.test(model.textOf(end)));
  if (!isUsed && ((majorVersionOf(plan, '@angular/core') ?? 0) < 16 || isByHand)) return undefined;
  const starts = owner.route.entries.map(memberNameOf);
  const name = component.id?.name;
  const isBuiltByHand =
    name !== undefined &&
    (plan.context.survey?.filesMatching(new RegExp(String.raw`\bnew ${name.replaceAll('$', '\\$')}\b`)) ?? []).length >
      0;
  if (isBuiltByHand || callsOf(plan.context.project, component).length > 0) return undefined;
  const operator = imported(plan, call, '@angular/core/rxjs-interop', 'takeUntilDestroyed');
  if (owner.route.steps.length === 1 && starts[0] === 'constructor') return `${operator}()`;
  const field = component.body.body.find(
    (member) => member.type === T.PropertyDefinition && /\binject\(DestroyRef\)/.test(model.textOf(member)),
  );
  const given = /\b(?:private|protected|public|readonly) ([\w$]+): DestroyRef\b/.exec(model.textOf(component))?.[1];
  const known = field ? keyOf(field) : given;
  if (known) return `${operator}(this.${known})`;
  const reference = plan.once(component, 'destroyRef', () => {
    const [inject, token] = ['inject', 'DestroyRef'].map((each) => imported(plan, call, '@angular/core', each));
    return (
      owner.home?.declare({ name: 'destroyRef', initial: `${inject ?? ''}(${token ?? ''})`, isConstant: true }) ?? ''
    );
  });
  return `${operator}(${reference})`;
}

/** Gives each call of a chain that stands on one line a line of its own, if `added` makes it too long. */
function breakChain(plan: Plan, call: Call, added: string): string | undefined {
  const { model, style } = plan;
  const start = lineStart(model.text, startOf(call));
  const fitsLine = (text: string): boolean => fits(style, text + model.text.slice(start, start + 400));
  if (model.textOf(call.callee).includes('\n') || fitsLine(added) || !fitsLine('')) return undefined;
  const gap = style.eol + indentAt(model.text, start) + style.indent;
  for (let link = asMethodCall(call); link; link = asMethodCall(link.object)) {
    if (link.object.type !== T.ThisExpression && link.call !== call) plan.add(insertAfter(link.object, gap));
  }
  plan.add(...reindent(model, call, '', style.indent));
  return gap;
}

function pipeThrough(plan: Plan, source: Node, call: Call, operator: string): void {
  const { model, style } = plan;
  const piped = asMethodCall(source);
  const last = piped?.method === 'pipe' ? piped.call.arguments.at(-1) : undefined;
  const gap = breakChain(plan, call, last ? `, ${operator}` : `.pipe(${operator})`) ?? '';
  if (last) {
    const space = startsLine(model, startOf(last)) ? style.eol + indentAt(model.text, startOf(last)) : ' ';
    plan.add(insertAfter(last, `,${space}${operator}`), insertAfter(source, gap));
    return;
  }
  const link = model.textOf(between(endOf(source), endOf(call.callee))).replace(/subscribe$/, '');
  plan.add(insertAfter(source, `${gap}${link}pipe(${operator})${gap}`));
}

/** Whether a stream has a `pipe`, through which the listener keeps its types. An `EventEmitter` takes any listener. */
function canPipe({ model, context }: Plan, { source, listener, call }: Subscription): boolean {
  // Brackets around the stream would come between it and the operator.
  if (!source || !/^\s*\.subscribe$/.test(model.textOf(between(endOf(source), endOf(call.callee))))) return false;
  const isAnnotated =
    isFunction(listener) && listener.params.some((each) => 'typeAnnotation' in each && each.typeAnnotation);
  return !usagesOf(context.project, source).some(
    ({ source: from, path }) =>
      from.startsWith('@angular/') &&
      (/^\.(?:Location|output|model|OutputEmitterRef)\(\)$/.test(path) || (isAnnotated && path === '.EventEmitter()')),
  );
}

/** Ends a subscription of an Angular class in the way that the class or its version of Angular suggests. */
export function endStream(plan: Plan, owner: Owner, subscription: Subscription, { target }: Site): boolean {
  const { model, context } = plan;
  const { source, call, listener, undoing } = subscription;
  if (owner.kind !== 'angular' || undoing !== 'unsubscribe' || !source || target || !isClass(owner.body)) return false;
  if (functionsBehind(context.project, call.callee).length > 0 || call.parent.type === T.ChainExpression) return false;
  const isPlain = call.arguments.length === 1 && valueOf(model, listener).type !== T.ObjectExpression;
  const method = isPlain ? habitualMethod(plan, owner) : undefined;
  if (method) {
    plan.add(insertBefore(call, `${method}(`), replace(between(endOf(source), startOf(listener)), ', '));
    return true;
  }
  // An operator completes the stream, which an observer can hear, and misses an end that has already come.
  const hearsEnd = call.arguments.length > 2 || /\bcomplete\b/.test(model.textOf(call));
  const operator =
    hearsEnd || owner.route.isLate || !canPipe(plan, subscription)
      ? undefined
      : (habitualOperator(plan, owner) ?? destroyOperator(plan, owner, owner.body, call));
  if (operator) {
    pipeThrough(plan, source, call, operator);
    return true;
  }
  const ended = methodCallsNamed(model, 'unsubscribe').filter((each) =>
    owner.ends.some((end) => end.body === each.call.parent.parent),
  );
  const bag = ended.find(
    ({ object }) =>
      methodCallsNamed(model, 'add').some((added) => model.textOf(added.object) === model.textOf(object)) &&
      usagesOf(context.project, object).some(({ path }) => path === '.Subscription()'),
  );
  const name = bag
    ? model.textOf(bag.object)
    : sharedState(
        plan,
        owner,
        call,
        { name: 'subscriptions', initial: `new ${imported(plan, call, 'rxjs', 'Subscription')}()`, isConstant: true },
        (each) => `${each}.unsubscribe()`,
      );
  plan.add(replace(call, plan.passedTo(`${name}.add`, call, indentAt(model.text, startOf(call)))));
  return true;
}
