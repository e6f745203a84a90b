import { referencesOf } from '../../model/accesses.js';
import { uiOfThis } from '../../findings/retention/ui-instances.js';
import { ELEMENT_MAKERS, STEPS_TO_ELEMENT } from '../../libraries/dom-members.js';
import { calleeOf, returnedBy } from '../../model/calls.js';
import { declarationOf, valuesHeldBy } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { choicesOf, collectionBehind, parameterPlace, valuesGivenTo } from '../../model/origins.js';
import { labelOf, type Slot, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  methodCallOn,
  statementAround,
  type TSESTree,
  userOf,
  type Call,
  callTaking,
  functionAround,
  lastName,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isNullish } from '../../model/values.js';
import { declaratorOf, mentionsOf, valueOf, type Variable, variableOf } from '../../model/variables.js';
import type { Place, Survey } from '../survey.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { argumentAt, describe, usesAcrossFiles } from './uses.js';

const DETACHING = /^(?:remove|detach|replaceWith|removeChild|replaceChild|replaceChildren|adoptNode)$/;
const ATTACHING = /^(?:append|appendChild|prepend|insertBefore|before|after|insertAdjacentElement)$/;
const LOOKUPS = /^(?:getElements?By\w+|querySelectorAll|elementFromPoint|item|at|find)$/;

/** The element that a call takes out of the page or puts into it. The latter may have been out of it until then. */
function movedBy(call: Call): Node[] {
  const { method = '', object = call } = asMethodCall(call) ?? {};
  if (ATTACHING.test(method)) return call.arguments;
  if (!DETACHING.test(method) || (method === 'remove' && call.arguments.length > 0)) return [];
  return /Child$|Node$/.test(method) ? call.arguments : [object];
}

function movesIn(model: Model, within: Node): Node[] {
  const wipes = model
    .nodes(T.AssignmentExpression, within)
    .filter(
      ({ left }) =>
        /^(?:inner|outer)HTML$/.test(lastName(left) ?? '') ||
        (lastName(left) === 'textContent' &&
          /^(?:''|""|null)$/.test(model.textOf((left.parent as TSESTree.AssignmentExpression).right))),
    );
  return [
    ...model.nodes(T.CallExpression, within).flatMap(movedBy),
    ...wipes.map(({ left }) => (unwrap(left) as TSESTree.MemberExpression).object),
  ];
}

/** Follows a value back to where it comes from, and refuses unless that is the page. */
class OriginCheck {
  readonly #survey: Survey | undefined;
  readonly #label: string;
  readonly #seen = new Set<unknown>();

  constructor(survey: Survey | undefined, label: string) {
    this.#survey = survey;
    this.#label = label;
  }

  value(model: Model, expression: Node): void {
    const node = unwrap(expression);
    if (isNullish(node) || this.#seen.has(node)) return;
    this.#seen.add(node);
    const variable = variableOf(model, node);
    if (variable) this.#variable({ model, node }, variable);
    else for (const source of choicesOf(node) ?? this.#sourcesOf({ model, node })) this.value(model, source);
  }

  #sourcesOf(place: Place): readonly Node[] {
    const { model, node } = place;
    if (node.type === T.ThisExpression)
      return uiOfThis(model, node) === 'element'
        ? []
        : this.#refuse(place, 'passes an object that the page does not hold');
    if (node.type === T.Identifier) return [];
    if (node.type === T.MemberExpression) {
      const slot = slotOf(model, node);
      const declaration = slot && declarationOf(model, slot);
      if (declaration?.type === T.TSParameterProperty) return [declaration.parameter];
      const known = slot ? valuesHeldBy(model, slot) : [];
      if (slot) this.#checkMoves(model, referencesOf(model, slot));
      return known.length > 0 || unwrap(node.object).type === T.ThisExpression ? known : [node.object];
    }
    if (node.type === T.CallExpression) {
      const call = asMethodCall(node);
      if (call && (STEPS_TO_ELEMENT.test(call.method) || LOOKUPS.test(call.method))) return [call.object];
      if (/^(?:use(?:Template)?Ref|createRef|ref)$/.test(lastName(node.callee) ?? ''))
        return node.arguments.filter(({ type }) => type !== T.Literal);
      const callee = calleeOf(model, node);
      if (callee) return returnedBy(model, callee);
    }
    const isMade = ELEMENT_MAKERS.test(asMethodCall(node)?.method ?? '') || node.type === T.NewExpression;
    return this.#refuse(place, isMade ? 'makes or copies it' : 'passes a value that may not be part of the page');
  }

  #variable(place: Place, variable: Variable): void {
    const { model } = place;
    if (this.#seen.has(variable)) return;
    this.#seen.add(variable);
    this.#checkMoves(model, mentionsOf(model, variable));
    const parameter = parameterPlace(variable);
    const whole = collectionBehind(variable) ?? declaratorOf(variable)?.init;
    const sources = [...valuesGivenTo(model, variable), ...(whole ? [whole] : [])];
    if (!parameter && sources.length === 0) this.#refuse(place, 'passes a value that may not be part of the page');
    for (const source of sources) this.value(model, source);
    if (!parameter) return;
    for (const use of usesAcrossFiles(this.#survey, model, parameter.fn).places) {
      const argument = argumentAt(use, parameter.fn, parameter.index);
      const iteration = callTaking(use.node) && asMethodCall(userOf(use.node));
      if (argument !== 'unknown') {
        if (argument) this.value(use.model, argument);
      } else if (iteration && /^(?:forEach|map|then|call|apply)$/.test(iteration.method)) {
        this.value(use.model, iteration.object);
      } else if (methodCallOn(use.node)) {
        this.#refuse(use, 'passes it indirectly');
      }
    }
  }

  /** Refuses where a function that names the value also moves it, or anything that it may be inside. */
  #checkMoves(model: Model, mentions: readonly Node[]): void {
    for (const fn of new Set(mentions.map((mention) => functionAround(mention) ?? statementAround(mention)))) {
      const moved = movesIn(model, fn).find((subject) => !isMadeHere(model, subject));
      if (moved) this.#refuse({ model, node: moved }, 'may take it out of the page');
    }
  }

  #refuse(place: Place, what: string): never {
    return refuse(`\`${this.#label}\` may be the only owner of its value: ${describe(place)} ${what}`);
  }
}

/** An element that the module makes for itself, such as a tooltip's bubble, is not the one that it was handed. */
function isMadeHere(model: Model, subject: Node): boolean {
  const slot = slotOf(model, subject);
  const given = slot ? valuesHeldBy(model, slot) : [subject];
  const made = given.filter((value) => !isNullish(value));
  const isEmptied = /^(?:replaceChildren|innerHTML|textContent)$/.test(lastName(userOf(subject)) ?? '');
  return (
    !isEmptied &&
    made.length > 0 &&
    made.every((value) => ELEMENT_MAKERS.test(asMethodCall(valueOf(model, value))?.method ?? ''))
  );
}

/** Refuses unless all that a slot is given is owned by its page: nobody in sight makes, copies or detaches it. */
export function requirePageOwned({ model, survey }: RewriteContext, slot: Slot, values: readonly Node[]): void {
  const label = labelOf(slot);
  const moved = movesIn(model, model.program).find((subject) => !isMadeHere(model, subject));
  if (moved) {
    refuse(
      `\`${label}\` may be the only owner of its value: ${describe({ model, node: moved })} may take it out of the page`,
    );
  }
  const check = new OriginCheck(survey, label);
  for (const value of values) check.value(model, value);
}
