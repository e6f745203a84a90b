import { typeOfEvent } from '../../libraries/undoing.js';
import { writesInside } from '../../model/accesses.js';
import { functionOf, returnedBy } from '../../model/calls.js';
import { declarationOf, valuesHeldBy } from '../../model/declarations.js';
import { decoratorName, decoratorsOf } from '../../model/decorators.js';
import { type Model, scriptAround } from '../../model/model.js';
import { slotOf, thisBinderOf } from '../../model/slots.js';
import {
  asMethodCall,
  baseOf,
  callOf,
  contains,
  isFunction,
  keyOf,
  lastName,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { isBound, isNullish } from '../../model/values.js';
import {
  declaratorOf,
  functionDeclaring,
  isParameter,
  valueOf,
  type Variable,
  variableOf,
  variablesIn,
} from '../../model/variables.js';
import { functionsBehind } from '../../project/values.js';
import { describe } from '../retention/uses.js';
import { refuse } from '../rewrite.js';
import type { Addition } from './addition.js';
import { withCallees } from './owners/ending.js';
import { isOptionMethod } from './owners/options-home.js';
import type { Owner } from './owners/owner.js';
import type { Plan } from './plan.js';
import { optionMethod } from './route.js';
import type { Subscription } from './subscription.js';

/** Whether each owner has its own of a variable. */
export function isOwnVariable(model: Model, body: Node, variable: Variable): boolean {
  const [name] = variable.identifiers;
  if (!name || (!contains(body, name) && body !== model.program)) return false;
  if (functionDeclaring(variable)) return true;
  return variable.defs[0]?.parent?.type !== T.ImportDeclaration && scriptAround(model, name)?.perComponent === true;
}

function isOwnMember(plan: Plan, body: Node, node: Node, depth: number): boolean {
  const { model } = plan;
  if (body.type === T.ObjectExpression && isOptionMethod(model, body, keyOf(node))) return true;
  const slot = slotOf(model, node);
  const declaration = slot && declarationOf(model, slot);
  if (!slot || slot.parent?.kind === 'static') return false;
  if (declaration && decoratorsOf(declaration).some((each) => /bind|bound/i.test(decoratorName(each)))) return true;
  const values = valuesHeldBy(model, slot).filter(
    (value) => !isNullish(value) && value.parent?.type !== T.MethodDefinition,
  );
  return values.length > 0 && values.every((value) => isOwnFunction(plan, body, value, depth + 1));
}

/** Whether a listener is made anew for each owner, so that removing it takes nothing from another. */
export function isOwnFunction(plan: Plan, body: Node, listener: Node, depth = 0): boolean {
  const { model } = plan;
  const node = unwrap(listener);
  const variable = variableOf(model, node);
  if (depth > 4) return false;
  if (variable) {
    const declarator = declaratorOf(variable);
    const isSetter =
      declarator?.id.type === T.ArrayPattern &&
      /\buse(?:State|Reducer)\b/.test(model.textOf(declarator.init ?? declarator));
    const values = valuesHeldBy(model, slotOf(model, node) ?? refuse('it cannot be followed')).filter(
      (value) => !isNullish(value),
    );
    const isMadeHere = values.length > 0 && values.every((value) => isOwnFunction(plan, body, value, depth + 1));
    return isOwnVariable(model, body, variable) && !isParameter(variable) && (isSetter || isMadeHere);
  }
  if (node.type === T.MemberExpression)
    return unwrap(node.object).type === T.ThisExpression && isOwnMember(plan, body, node, depth);
  if (node.type !== T.CallExpression)
    return isFunction(node) || node.type === T.ObjectExpression || node.type === T.ThisExpression;
  // jQuery takes all proxies of one function for the same.
  if (lastName(node.callee) === 'proxy') return false;
  const makers = functionsBehind(plan.context.project, node.callee);
  if (isBound(node) || makers.length === 0)
    return (
      isBound(node) ||
      /^(?:debounce|throttle|use(?:Callback|Memo|EffectEvent|DebounceFn|ThrottleFn))$/.test(lastName(node.callee) ?? '')
    );
  return makers.every((maker) => {
    const home = plan.context.project.modelOf(maker);
    return returnedBy(home, maker).every(
      (result) => isFunction(valueOf(home, result)) && contains(maker, valueOf(home, result)),
    );
  });
}

/** The code that a listener runs, as far as this file shows it. */
export function codeOf(model: Model, body: Node, listener: Node): Node[] {
  const value = valueOf(model, listener);
  const named = isBound(value) ? (asMethodCall(value)?.object ?? value) : value;
  const fn = functionOf(model, named) ?? optionMethod(body, keyOf(named));
  return [...new Set([...withCallees(model, value), ...(fn ? withCallees(model, fn) : [])])];
}

/** A prop or parameter that is only read says what to listen for, not who is to hear it. */
function isMereInput(model: Model, use: Node, variable?: Variable): boolean {
  let whole = use;
  while (userOf(whole).type === T.MemberExpression && !methodCallOn(whole)) whole = userOf(whole);
  if (callOf(whole) ?? methodCallOn(whole) ?? userOf(whole).type === T.AssignmentExpression) return false;
  if (!variable) return keyOf(userOf(use)) === 'props';
  const init = declaratorOf(variable)?.init;
  return isParameter(variable) || (!!init && /^(?:props|\$props\(\)|defineProps\b.*)$/s.test(model.textOf(init)));
}

function actsOnOwner(model: Model, { body, kind }: Owner, code: readonly Node[]): boolean {
  return code.some((part) => {
    const selves = model
      .nodes(T.ThisExpression, part)
      .filter((self) => contains(body, thisBinderOf(self) ?? model.program));
    const uses = variablesIn(model, part).filter(({ variable, node }) => {
      const isLocal = variable.identifiers.some((name) => contains(part, name));
      return !isLocal && isOwnVariable(model, body, variable) && !functionOf(model, node);
    });
    return (
      selves.some((self) => !isMereInput(model, self)) ||
      uses.some(({ variable, node }) => kind === 'handle' || !isMereInput(model, node, variable))
    );
  });
}

function reachesOutside(model: Model, code: readonly Node[]): boolean {
  const isOuter = (node: Node): boolean => {
    const variable = variableOf(model, baseOf(node));
    return !variable || !functionDeclaring(variable);
  };
  return code.some(
    (part) =>
      model.nodes(T.CallExpression, part).some(({ callee }) => isOuter(callee)) ||
      writesInside(model, part).some(({ target }) => isOuter(target)),
  );
}

/** Refuses a listener that leaves its owner alone and works for the rest of the program, unless it answers the user. */
export function requireOwnersBusiness(
  { model }: Plan,
  owner: Owner,
  { listener, eventName }: Pick<Addition, 'listener' | 'eventName'>,
): void {
  const code = codeOf(model, owner.body, listener);
  if (actsOnOwner(model, owner, code) || !reachesOutside(model, code)) return;
  const readsInputs = code.some((part) =>
    variablesIn(model, part).some(
      ({ variable }) =>
        isOwnVariable(model, owner.body, variable) && !variable.identifiers.some((name) => contains(part, name)),
    ),
  );
  const isGesture =
    /^(?:Keyboard|Mouse|Pointer|Touch|Wheel|Drag|UI)Event$/.test(typeOfEvent(eventName) ?? '') ||
    eventName === 'scroll';
  if (!readsInputs || !isGesture) refuse('the listener does nothing to its owner, so it may be meant to outlive it');
}

/** Refuses where a process counts on the listener's being there at all. */
function requireDispensable({ model }: Plan, owner: Owner, { undoing, eventName = '', listener }: Subscription): void {
  if (undoing !== 'node') return;
  if (/^(?:error|uncaughtException|unhandledRejection|window-all-closed)$/.test(eventName)) {
    refuse(`with no listener left, \`${eventName}\` ends the process`);
  }
  const code = codeOf(model, owner.body, listener);
  if (/^(?:exit|beforeExit|(?:will-|before-)?quit)$/.test(eventName) && !owner.ends.some((end) => code.includes(end))) {
    refuse('the listener may have work to do at exit that its owner leaves undone');
  }
}

/** Refuses where another effect adds the very same listener, and this one's cleanup would remove it for both. */
function requireSoleAddition({ model }: Plan, owner: Owner, { call, listener }: Addition): void {
  if (owner.kind !== 'effect' || !variableOf(model, listener)) return;
  const twin = model
    .nodes(T.CallExpression, owner.body)
    .find(
      (other) =>
        !contains(owner.restart ?? call, other) &&
        other !== call &&
        model.textOf(other) === model.textOf(call) &&
        other.arguments.some((each) => variableOf(model, each) === variableOf(model, listener)),
    );
  if (twin) refuse(`${describe({ model, node: twin })} adds the same listener, and would lose it too`);
}

export function requireOwnListener(plan: Plan, body: Node, subscription: Subscription): void {
  const { listener, undoing, call } = subscription;
  const hasContext =
    undoing !== 'dom' &&
    undoing !== 'node' &&
    call.arguments.at(-1)?.type === T.ThisExpression &&
    (subscription.opposite?.count ?? Infinity) >= call.arguments.length;
  if (['unsubscribe', 'dispose', 'promised'].includes(undoing) || hasContext || isOwnFunction(plan, body, listener))
    return;
  refuse(`\`${plan.model.textOf(listener).replace(/\([^]*/, '()')}\` may be shared with others that still need it`);
}

/** Refuses where removing a listener at its owner's end would take it from someone else. */
export function requireNobodySilenced(plan: Plan, owner: Owner, subscription: Subscription): void {
  requireOwnListener(plan, owner.body, subscription);
  requireSoleAddition(plan, owner, subscription);
  requireDispensable(plan, owner, subscription);
}
