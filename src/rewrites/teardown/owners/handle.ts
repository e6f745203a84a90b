import { endSignalOf } from '../../../libraries/undoing.js';
import { methodCallsNamed } from '../../../model/accesses.js';
import { functionOf, usesOfFunction } from '../../../model/calls.js';
import type { Model } from '../../../model/model.js';
import { firstYieldBetween } from '../../../model/order.js';
import { slotOf } from '../../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  closest,
  contains,
  endOf,
  functionAround,
  type FunctionNode,
  isClass,
  isFunction,
  isLoop,
  keyOf,
  type MethodCall,
  type Node,
  startOf,
  statementsIn,
  T,
  unwrap,
} from '../../../model/syntax.js';
import { functionDeclaring, isParameter, isReassigned, valueOf, variableOf } from '../../../model/variables.js';
import { lineageOf } from '../../../project/members.js';
import type { Project } from '../../../project/project.js';
import { nodesOf } from '../../../project/value.js';
import { usagesOf, valuesOf } from '../../../project/values.js';
import { quoted } from '../../style.js';
import type { Plan } from '../plan.js';
import { routeTo } from '../route.js';
import { lastOfRun } from '../site.js';
import { isStable, meansSameAt } from '../stability.js';
import { extendEnd } from './ending.js';
import type { Owner } from './owner.js';

/** How to hear of an object's end: the call up to its listener, and those that the file makes already. */
interface Signal {
  readonly head: string;
  readonly heard: readonly MethodCall[];
}

/** Whether an object is handed to a listener of an event, and so is made for that occasion alone. */
function comesWith(model: Model, handle: Node, event: string): boolean {
  const variable = variableOf(model, handle);
  const taker = variable && isParameter(variable) ? callTaking(functionDeclaring(variable) ?? handle) : undefined;
  return taker?.arguments[0] !== undefined && model.textOf(taker.arguments[0]).slice(1, -1) === event;
}

function isLastEvent(model: Model, handle: Node, { call }: MethodCall): boolean {
  const [event] = call.arguments.map((argument) => valueOf(model, argument));
  const name = event?.type === T.Literal ? String(event.value) : '';
  if (/(?:destroy|dispose)(?:e?d)?$|^closed$/.test(name)) return true;
  // A server's side of a connection ends for good. A client's connects again.
  if (name === 'disconnect') return comesWith(model, handle, 'connection');
  if (name === 'done') return comesWith(model, handle, 'will-download');
  // A window's closing can be called off, and a dialog can be shown again by whoever else has it.
  if (name !== 'close' || /\bpreventDefault\b/.test(model.textOf(call)) || /['"]electron['"]/.test(model.text))
    return false;
  const variable = variableOf(model, handle);
  const reopens = ['show', 'showModal', 'open']
    .flatMap((each) => methodCallsNamed(model, each))
    .some((each) => {
      const isSame = variableOf(model, each.object) === variable;
      return isSame && functionAround(each.call) !== functionAround(call);
    });
  return (
    variable !== undefined &&
    !reopens &&
    (asMethodCall(call)?.method !== 'addEventListener' ||
      comesWith(model, handle, 'connection') ||
      (valueOf(model, handle).type === T.CallExpression &&
        !/\.(?:querySelector|getElementById)\b/.test(model.textOf(valueOf(model, handle)))))
  );
}

/** A class of the project that tells of its end as Electron's windows or VS Code's panels do. */
function ownSignalOf(project: Project, handle: Node): ReturnType<typeof endSignalOf> {
  const classes = nodesOf(valuesOf(project, handle), 'instance')
    .flatMap((each) => lineageOf(project, each))
    .filter(isClass);
  if (classes.some(({ body }) => body.body.some((member) => keyOf(member) === 'onDidDispose'))) return 'onDidDispose';
  const isEmitter = classes.some(
    ({ superClass }) => superClass && usagesOf(project, superClass).some(({ source }) => source === 'events'),
  );
  return isEmitter && classes.some((each) => /\bthis\.emit\(['"]closed['"]/.test(project.modelOf(each).textOf(each)))
    ? 'closed'
    : undefined;
}

function signalOf(plan: Plan, handle: Node): Signal | undefined {
  const { model, style, context } = plan;
  const slot = slotOf(model, handle);
  const listening = (methods: readonly string[]): MethodCall[] =>
    methods
      .flatMap((method) => methodCallsNamed(model, method))
      .filter(({ object }) => slot && slotOf(model, object) === slot);
  const heard = listening(['on', 'once', 'addListener', 'addEventListener']).filter((each) =>
    isLastEvent(model, handle, each),
  );
  const known =
    usagesOf(context.project, handle).map(endSignalOf).find(Boolean) ?? ownSignalOf(context.project, handle);
  if (known === 'onDidDispose') return { head: '.onDidDispose(', heard: listening([known]) };
  if (known) return { head: `.once(${quoted(style, known)}, `, heard };
  const [first] = heard;
  return first && { head: `.${first.method}(${model.textOf(first.call.arguments[0] ?? first.call)}, `, heard };
}

/** The listener for an object's end that is added in the same run of the same block as a node, and for nothing else. */
function endBeside(model: Model, heard: MethodCall, node: Node): FunctionNode | undefined {
  const given = heard.call.arguments.find((argument) => functionOf(model, argument));
  const fn = given && functionOf(model, given);
  const block = closest(
    node,
    (at) => statementsIn(at) !== undefined || isFunction(at) || isLoop(at) || at.type === T.IfStatement,
  );
  if (
    !fn ||
    !block ||
    heard.call.parent.parent !== block ||
    !contains(block, fn) ||
    usesOfFunction(model, fn).length !== 1
  )
    return undefined;
  const [first, second] = startOf(node) < startOf(heard.call) ? [node, heard.call] : [heard.call, node];
  const leaves = model
    .nodes(T.ReturnStatement, block)
    .some(
      (exit) =>
        functionAround(exit) === functionAround(node) &&
        startOf(exit) > endOf(first) &&
        startOf(exit) < startOf(second),
    );
  return leaves || firstYieldBetween(model, first, second) ? undefined : fn;
}

/** A window, panel, view, dialog or connection among `candidates` that says when it has closed. */
export function handleOwner(plan: Plan, node: Node, candidates: readonly Node[]): Owner | undefined {
  const { model } = plan;
  for (const handle of candidates.map(unwrap)) {
    const variable = variableOf(model, handle);
    const home = variable ? functionDeclaring(variable) : functionAround(node);
    const isFixed = variable ? !isReassigned(variable) : isStable(model, handle);
    const signal =
      home && isFixed && contains(home, node) && meansSameAt(model, handle, node) ? signalOf(plan, handle) : undefined;
    if (!home || !signal || signal.heard.some(({ call }) => contains(call, node))) continue;
    if (variable?.identifiers.some((name) => startOf(name) > startOf(node))) continue;
    const end = signal.heard.map((each) => endBeside(model, each, node)).find(Boolean);
    const route = routeTo(model, node, (fn) => fn === home);
    const text = model.textOf(handle);
    const mayBeMissing =
      signal.heard.length === 0 &&
      variable !== undefined &&
      (isParameter(variable)
        ? !plan.isTyped(node) || /\?|null|undefined/.test(model.textOf(variable.identifiers[0] ?? handle))
        : valueOf(model, handle).type !== T.NewExpression && !signal.head.includes('Dispose'));
    return {
      kind: 'handle',
      when: `when \`${text}\` closes`,
      body: variable ? home : (closest(node, ({ type }) => type === T.ClassBody) ?? home),
      route,
      ends: end ? [end] : [],
      isOnce: route.isOnce,
      isSure: route.isSure,
      endsBeside: end !== undefined,
      atEnd(codes, reads, follows) {
        if (end) extendEnd(plan, end, { codes, reads, follows });
      },
      register(place, code) {
        const isGuarded = mayBeMissing && !model.text.includes('?.');
        const lines = plan.closure(`${text}${mayBeMissing && !isGuarded ? '?' : ''}${signal.head}`, code, ')');
        plan.after(lastOfRun(place), isGuarded ? [`if (${text}) {`, ...plan.indented(lines), '}'] : lines);
      },
    };
  }
  return undefined;
}
