import { typeOfEvent } from '../../libraries/undoing.js';
import { type Model, spansInside } from '../../model/model.js';
import { endOf, lastName, type Node, startOf, T } from '../../model/syntax.js';
import { variableOf } from '../../model/variables.js';
import { functionsBehind } from '../../project/values.js';
import { between, type Edit, replace } from '../edits.js';
import type { Addition } from './addition.js';
import { typing } from './handler-types.js';
import type { Handler } from './owners/owner.js';
import type { Plan } from './plan.js';
import type { Subscription } from './subscription.js';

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
  return candidates.map((each) => pascal(each?.replace(/^on(?=[A-Z])/, '') ?? '')).find(Boolean) ?? 'Change';
}

function namesFor(model: Model, addition: Addition): string[] {
  const prefix = !/\bhandle[A-Z]/.test(model.text) && /\b(?:function|const) on[A-Z]/.test(model.text) ? 'on' : 'handle';
  const subject = subjectOf(model, addition);
  const from = pascal((addition.source && lastName(addition.source)) ?? '');
  return [prefix + subject, prefix + from + subject];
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
  const tail = /^\s*(?:,\s*(true|false))?\s*,?\s*$/.exec(model.textOf(between(endOf(argument), endOf(call) - 1)));
  if (!tail) return replace(argument, name);
  const passed = tail[1] === undefined ? name : `${name}, ${tail[1]}`;
  if (!head.includes('\n')) return replace(between(startOf(argument), endOf(call) - 1), passed);
  const event = /^\(\s*(['"][\w:.-]{1,24}['"]),\s*$/.exec(head)?.[1];
  return event ? replace(between(endOf(call.callee), endOf(call)), `(${event}, ${passed})`) : replace(argument, name);
}

/** Gives a handler a name just above the statement that adds it, under any comment that describes the two. */
export function nameBeside(plan: Plan, place: Node, handler: Handler): string {
  const name = plan.variable(place, ...handler.names);
  const { text, annotation } = handler.written(plan.indentOf(place));
  plan.directlyBefore(place, [plan.statement(`const ${name}${annotation} = ${text}`)]);
  return name;
}
