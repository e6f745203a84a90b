import { methodCallsNamed } from '../../model/accesses.js';
import {
  asMethodCall,
  type ClassNode,
  contains,
  endOf,
  isClass,
  keyOf,
  lastName,
  type Node,
  startOf,
  T,
} from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { functionsBehind, usagesOf } from '../../project/values.js';
import { between, insertAfter, insertBefore, replace } from '../edits.js';
import { startsLine } from '../layout.js';
import { indentAt } from '../style.js';
import { majorVersionOf } from './configuration.js';
import { imported } from './imports.js';
import { sharedState } from './let-go.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { memberNameOf } from './route.js';
import type { Site } from './site.js';
import type { Subscription } from './subscription.js';

/** `takeUntil(this.x)` as the class writes it elsewhere, where its end makes `x` emit. */
function habitualOperator({ model }: Plan, owner: Owner): string | undefined {
  const ended = methodCallsNamed(model, 'next').filter(({ call }) => owner.ends.some((end) => contains(end, call)));
  const operator = model.nodes(T.CallExpression, owner.body).find(({ callee, arguments: [notifier] }) => {
    if (!notifier) return false;
    if (lastName(callee) === 'untilDestroyed') return notifier.type === T.ThisExpression;
    return (
      lastName(callee) === 'takeUntil' && ended.some(({ object }) => model.textOf(object) === model.textOf(notifier))
    );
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
  if (!isUsed && ((majorVersionOf(plan, '@angular/core') ?? 0) < 16 || owner.ends.length > 0)) return undefined;
  const starts = owner.route.entries.map(memberNameOf);
  if (
    !starts.every((name) => /^(?:constructor|ng[A-Z]\w+)$/.test(name ?? '')) ||
    callsOf(plan.context.project, component).length > 0
  )
    return undefined;
  const operator = imported(plan, call, '@angular/core/rxjs-interop', 'takeUntilDestroyed');
  if (owner.route.steps.length === 1 && starts[0] === 'constructor') return `${operator}()`;
  const field = component.body.body.find(
    (member) => member.type === T.PropertyDefinition && /\binject\(DestroyRef\)/.test(model.textOf(member)),
  );
  const name = field && keyOf(field);
  if (name) return `${operator}(this.${name})`;
  const reference = plan.once(component, 'destroyRef', () => {
    const [inject, token] = ['inject', 'DestroyRef'].map((each) => imported(plan, call, '@angular/core', each));
    return (
      owner.home?.declare({ name: 'destroyRef', initial: `${inject ?? ''}(${token ?? ''})`, isConstant: true }) ?? ''
    );
  });
  return `${operator}(${reference})`;
}

function pipeThrough(plan: Plan, source: Node, call: Subscription['call'], operator: string): void {
  const { model, style } = plan;
  const piped = asMethodCall(source);
  const last = piped?.method === 'pipe' ? piped.call.arguments.at(-1) : undefined;
  if (last) {
    plan.add(
      insertAfter(
        last,
        `,${startsLine(model, startOf(last)) ? style.eol + indentAt(model.text, startOf(last)) : ' '}${operator}`,
      ),
    );
    return;
  }
  const link = model.textOf(between(endOf(source), endOf(call.callee))).replace(/subscribe$/, '');
  plan.add(insertAfter(source, `${link}pipe(${operator})`));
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
    hearsEnd || owner.route.isLate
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
  plan.add(insertBefore(call, `${name}.add(`), insertAfter(call, ')'));
  return true;
}
