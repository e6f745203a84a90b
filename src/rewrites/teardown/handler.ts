import { typeOfEvent } from '../../libraries/undoing.js';
import { usagesOf, functionsBehind } from '../../project/values.js';
import { type Model, spansInside } from '../../model/model.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import { thisBinderOf } from '../../model/slots.js';
import {
  asMethodCall,
  endOf,
  type FunctionNode,
  isFunction,
  keyOf,
  lastName,
  type Node,
  startOf,
  T,
  userOf,
} from '../../model/syntax.js';
import { mentionsOf, variableOf } from '../../model/variables.js';
import { between, type Edit, insertAfter, insertBefore, replace } from '../edits.js';
import { refuse } from '../rewrite.js';
import { quoted } from '../style.js';
import { compilerOptionsAt } from './configuration.js';
import type { Handler } from './owners/owner.js';
import type { Plan } from './plan.js';
import type { Addition, Subscription } from './subscription.js';

const EVENT_MEMBERS =
  /^(?:type|target|currentTarget|timeStamp|defaultPrevented|preventDefault|stop\w*Propagation|composedPath)$/;
/** The second words of the platform's event names, which are written as one. */
const SECOND_WORDS =
  /(?<=^(?:key|mouse|pointer|touch|drag|context|visibility|selection|fullscreen|orientation|hash|pop|before|page|focus))(?=[a-z]{2})/;

function pascal(text: string): string {
  const words =
    (typeOfEvent(text) ? text.replace(SECOND_WORDS, ' ') : /[a-z]/.test(text) ? text : text.toLowerCase()).match(
      /[A-Za-z][A-Za-z\d]*/g,
    ) ?? [];
  const kept = words.filter((word, index) => index === 0 || word !== 'event').slice(-4);
  return kept.map((word) => word.replace(/^./, (letter) => letter.toUpperCase())).join('');
}

/** What an addition listens for, as part of a name. */
export function subjectOf(model: Model, { event, eventName, source, method }: Addition): string {
  const own = event && (variableOf(model, event) || eventName === undefined) ? lastName(event) : undefined;
  const template = event?.type === T.TemplateLiteral ? event.quasis.map(({ value }) => value.raw).join(' ') : undefined;
  const verb = /^(?:on|add|after|before)[A-Z]/.test(method)
    ? method.replace(/^(?:on|add)|(?:Event)?Listener$/g, '')
    : '';
  const candidates = [eventName?.split('::').at(-1), own, template, verb, source && lastName(source)];
  return candidates.map((each) => pascal(each ?? '')).find(Boolean) ?? 'Change';
}

function namesFor(model: Model, addition: Addition): string[] {
  const prefix = !/\bhandle[A-Z]/.test(model.text) && /\b(?:function|const) on[A-Z]/.test(model.text) ? 'on' : 'handle';
  const subject = subjectOf(model, addition);
  const from = pascal((addition.source && lastName(addition.source)) ?? '');
  return [prefix + subject, prefix + from + subject];
}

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
function typing(plan: Plan, subscription: Subscription): { edits: Edit[]; annotation: string } {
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
    const isBare = !/\(\s*$/.test(model.textOf(between(startOf(only.parent ?? only), startOf(only))));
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

/** An arrow whose body was put on the next line only to fit inside its call. */
function rejoined(model: Model, node: Node): Edit[] {
  if (node.type !== T.ArrowFunctionExpression || spansInside(model.comments, node).length > 0) return [];
  const head = model.textOf(between(startOf(node), startOf(node.body))).trimEnd();
  const isShort = !model.textOf(node.body).includes('\n') && head.length + model.textOf(node.body).length < 44;
  return isShort && head.endsWith('=>') ? [replace(between(startOf(node) + head.length, startOf(node.body)), ' ')] : [];
}

export function handlerOf(plan: Plan, subscription: Subscription): Handler {
  const { listener, undoing } = subscription;
  return {
    node: listener,
    names: namesFor(plan.model, subscription),
    answers:
      undoing === 'jquery' ||
      (undoing !== 'dom' && functionsBehind(plan.context.project, subscription.call.callee).length > 0),
    mayBeMissing: undoing === 'dom',
    written(indent) {
      const { edits, annotation } = typing(plan, subscription);
      return { text: plan.moved(listener, indent, [...edits, ...rejoined(plan.model, listener)]), annotation };
    },
  };
}

/** Puts a name in an argument's place, and closes up a call that was broken over lines only for that argument. */
export function passByName({ model }: Plan, call: Addition['call'], argument: Node, name: string): Edit {
  const head = model.textOf(between(endOf(call.callee), startOf(argument)));
  const isLast = /^\s*,?\s*$/.test(model.textOf(between(endOf(argument), endOf(call) - 1)));
  return replace(isLast && !head.includes('\n') ? between(startOf(argument), endOf(call) - 1) : argument, name);
}

/** Gives a handler a name just above the statement that adds it, under any comment that describes the two. */
export function nameBeside(plan: Plan, place: Node, handler: Handler): string {
  const name = plan.variable(place, ...handler.names);
  const { text, annotation } = handler.written(plan.indentOf(place));
  plan.directlyBefore(place, [plan.statement(`const ${name}${annotation} = ${text}`)]);
  return name;
}
