import { typeOfEvent } from '../../libraries/undoing.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import { thisBinderOf } from '../../model/slots.js';
import {
  asMethodCall,
  type FunctionNode,
  isFunction,
  keyOf,
  type Node,
  startOf,
  T,
  userOf,
} from '../../model/syntax.js';
import { mentionsOf, variableOf } from '../../model/variables.js';
import { functionsBehind, usagesOf } from '../../project/values.js';
import { between, type Edit, insertAfter, insertBefore } from '../edits.js';
import { refuse } from '../rewrite.js';
import { quoted } from '../style.js';
import type { Addition } from './addition.js';
import { compilerOptionsAt } from './configuration.js';
import type { Plan } from './plan.js';
import type { Subscription } from './subscription.js';

const EVENT_MEMBERS =
  /^(?:type|target|currentTarget|timeStamp|defaultPrevented|preventDefault|stop\w*Propagation|composedPath)$/;

const isUntyped = (parameter: Node): boolean =>
  parameter.type !== T.AssignmentPattern && !('typeAnnotation' in parameter && parameter.typeAnnotation);

function allowsImplicitAny(plan: Plan): boolean {
  const options = compilerOptionsAt(plan);
  if (options?.noImplicitAny === false || (options?.strict === false && !options.noImplicitAny)) return true;
  if (options?.noImplicitAny ?? options?.strict) return false;
  // With no word from the configuration, the file's own untyped functions tell.
  const { model } = plan;
  const declared = [
    ...model.nodes(T.FunctionDeclaration),
    ...model.nodes(T.MethodDefinition).map(({ value }) => value),
  ];
  const named = model
    .nodes(T.VariableDeclarator)
    .flatMap(({ id, init }) => (isFunction(init) && !id.typeAnnotation ? [init] : []));
  return [...declared, ...named].some(({ params }) =>
    params.some((each) => each.type === T.Identifier && isUntyped(each)),
  );
}

function typeOfDomEvent(plan: Plan, { source, eventName }: Addition, parameter: Node): string | undefined {
  const { model } = plan;
  const variable = variableOf(model, parameter);
  const uses = variable ? mentionsOf(model, variable) : undefined;
  const target = source ? model.textOf(source) : '';
  const isPage = /^(?:window|document|document\.\w+)$/.test(target);
  const known = isPage ? typeOfEvent(eventName) : undefined;
  const isPlain = uses?.every(
    ({ parent }) => parent?.type === T.TSAsExpression || EVENT_MEMBERS.test((parent && keyOf(parent)) ?? ''),
  );
  const type =
    known ??
    (isPlain ||
    (isPage &&
      eventName !== undefined &&
      /[^a-z]/.test(eventName) &&
      !/\bdetail\b/.test(model.textOf(userOf(parameter))))
      ? 'Event'
      : undefined);
  if (type) return model.scopes.scopes.some(({ set }) => set.get(type)?.defs.length) ? `globalThis.${type}` : type;
  const map = { window: 'WindowEventMap', document: 'DocumentEventMap' }[target];
  return map && eventName !== undefined && uses?.some((use) => keyOf(userOf(use)) === 'detail')
    ? `${map}[${quoted(plan.style, eventName)}]`
    : undefined;
}

/** The type of the adder's own parameter, where its signature is known to be plain enough to be asked for it. */
function typeFromAdder(plan: Plan, { call, listener, eventName, source }: Addition): string | undefined {
  const { context, model } = plan;
  const callee = source ? `${model.textOf(source)}.${asMethodCall(call)?.method ?? ''}` : model.textOf(call.callee);
  if (!/^[\w$.]+$/.test(callee)) return undefined;
  const [adder] = functionsBehind(context.project, call.callee);
  const usages = usagesOf(context.project, call);
  const generics = adder
    ? (adder.typeParameters?.params.length ?? 0)
    : usages.every((usage) => usage.source === 'mitt')
      ? 1
      : 0;
  const isPlain = adder
    ? !isOverloaded(adder)
    : usages.every((usage) =>
        /^(?:mitt|events)$|^electron\.ipc/.test(usage.source === 'electron' ? `electron${usage.path}` : usage.source),
      );
  const isByEvent =
    generics === 1 &&
    eventName !== undefined &&
    (!adder ||
      /\bextends (?:keyof|string|\w+>)/.test(context.project.modelOf(adder).textOf(adder.typeParameters ?? adder)));
  if (!isPlain || (generics > 0 && !isByEvent)) return undefined;
  const index = call.arguments.findIndex((argument) => argument === listener);
  return `Parameters<typeof ${callee}${isByEvent ? `<${quoted(plan.style, eventName)}>` : ''}>[${String(index)}]`;
}

function isOverloaded({ parent }: FunctionNode): boolean {
  return (
    parent.type === T.MethodDefinition &&
    parent.parent.body.filter((member) => keyOf(member) === keyOf(parent)).length > 1
  );
}

/** Away from its call, a function loses the types that the call gave its parameters. These put them back. */
export function typing(plan: Plan, subscription: Subscription): { edits: Edit[]; annotation: string } {
  const { model } = plan;
  const { listener } = subscription;
  const fn = isFunction(listener) ? listener : undefined;
  const inner =
    listener.type === T.CallExpression ? listener.arguments.flatMap((each) => (isFunction(each) ? [each] : [])) : [];
  const usesThis =
    fn?.type === T.FunctionExpression &&
    fn.params.length === parametersOf(fn).length &&
    model.nodes(T.ThisExpression, fn).some((self) => thisBinderOf(self) === fn);
  const untyped = [...(fn ? [fn] : []), ...inner].flatMap(({ params }) => params.filter(isUntyped));
  if (!plan.isTyped(listener) || (untyped.length === 0 && !usesThis) || allowsImplicitAny(plan))
    return { edits: [], annotation: '' };
  const [only] = untyped;
  const event =
    subscription.undoing === 'dom' && only && !usesThis
      ? typeOfDomEvent(plan, subscription, bindingOf(only))
      : undefined;
  if (only && event) {
    const isBare = !/\(\s*$/.test(model.textOf(between(startOf(only.parent), startOf(only))));
    return {
      edits: isBare ? [insertBefore(only, '('), insertAfter(only, `: ${event})`)] : [insertAfter(only, `: ${event}`)],
      annotation: '',
    };
  }
  const type =
    (fn && typeFromAdder(plan, subscription)) ??
    refuse('under a name of its own, the listener would lose the types of its parameters');
  return { edits: [], annotation: `: ${type}` };
}
