import { writesOf } from '../../model/accesses.js';
import { functionOf } from '../../model/calls.js';
import { declarationOf, initialOf, isConstructorOf } from '../../model/declarations.js';
import { isComponentClass } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { choicesOf, parameterPlace } from '../../model/origins.js';
import { parametersOf } from '../../model/parameters.js';
import { slotOf, thisAt, thisBinderOf } from '../../model/slots.js';
import {
  type ClassNode,
  closest,
  functionAround,
  isClass,
  isFunction,
  type Node,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isBound, isNullish } from '../../model/values.js';
import { functionDeclaring, isReassigned, valueOf, type Variable, variableOf } from '../../model/variables.js';
import type { Place, Survey } from '../survey.js';
import { refuse } from '../rewrite.js';
import { HeldObjects } from './held.js';
import { argumentAt, describe, usesAcrossFiles } from './uses.js';

/** A closure that only the store holds so far, and the object that is to own it. */
export interface Orphan extends Place {
  readonly owner: ClassNode;
}

/** Follows each listener back through all callers, to the object that owns it or can be made to. */
export class ListenerOwners {
  readonly orphans: Orphan[] = [];
  /** The arguments by which callers pass listeners. */
  readonly passed: Place[] = [];
  readonly #survey: Survey | undefined;
  readonly #held: HeldObjects;
  readonly #seen = new Set<Node | Variable>();

  constructor(survey: Survey | undefined) {
    this.#survey = survey;
    this.#held = new HeldObjects(survey);
  }

  follow(model: Model, expression: Node): void {
    const node = unwrap(expression);
    if (isNullish(node) || this.#seen.has(node)) return;
    this.#seen.add(node);
    const place = { model, node };
    const [choices, variable] = [choicesOf(node), variableOf(model, node)];
    if (choices) for (const choice of choices) this.follow(model, choice);
    else if (variable && parameterPlace(variable)) this.#parameter(place, variable);
    else if (variable && !functionDeclaring(variable)) this.#moduleFunction(place, variable);
    else if (node.type === T.ThisExpression) this.#ownerAt(place);
    else if (node.type === T.MemberExpression) this.#field(place);
    else this.#closure(place);
  }

  #parameter(place: Place, variable: Variable): void {
    const { model } = place;
    const { fn, index } = parameterPlace(variable) ?? this.#refuse(place, 'it cannot be followed');
    if (this.#seen.has(variable)) return;
    this.#seen.add(variable);
    const isWhole = parametersOf(fn)[index] === variable.identifiers[0];
    if (!isWhole || isReassigned(variable)) this.#refuse(place, 'it is not a plain parameter');
    const { places, gap } = usesAcrossFiles(this.#survey, model, fn);
    if (gap) refuse(`every caller must be in sight, and ${describe(place)} ${gap}`);
    if (places.length === 0)
      refuse(`no caller of ${describe(place)} is in sight, so its listeners have no known owner`);
    for (const use of places) {
      const argument = argumentAt(use, fn, index);
      if (argument === 'unknown') this.#refuse(use, 'the call is not written out');
      if (!argument) continue;
      this.passed.push({ model: use.model, node: argument });
      this.follow(use.model, argument);
    }
  }

  /** A module keeps its function only while something that it exports can still reach it. */
  #moduleFunction(place: Place, variable: Variable): void {
    const { model, node } = place;
    const fn = isReassigned(variable) ? undefined : functionOf(model, node);
    const isReachable = functionAround(node) && closest(node, ({ type }) => type.startsWith('Export'));
    if (!fn || !isReachable) this.#refuse(place, 'no object holds it');
    this.#requireNoThis(place, fn);
  }

  #field(place: Place): void {
    const { model, node } = place;
    const slot = slotOf(model, node);
    const owner = this.#ownerAt(place);
    if (slot?.parent?.owner !== owner || slot.parent.kind !== 'instance')
      this.#refuse(place, 'its holder is out of sight');
    const declaration = declarationOf(model, slot);
    const writes = writesOf(model, slot);
    const value = writes.at(-1)?.value ?? initialOf(model, slot);
    const isStable = writes.every(({ fn }) => fn && slot.parent && isConstructorOf(fn, slot.parent));
    const isGetter = declaration?.type === T.MethodDefinition && declaration.kind !== 'method';
    if (!value || !isStable || isGetter) this.#refuse(place, 'the field that holds it can change');
    this.#requireNoThis(place, unwrap(value));
  }

  #closure(place: Place): void {
    const { model, node } = place;
    const made = valueOf(model, node);
    const isMade = isFunction(made) || made.type === T.ObjectExpression || isBound(made);
    if (!isMade) this.#refuse(place, 'it cannot be followed');
    const owner = this.#ownerAt(place);
    const usesOwner = model.nodes(T.ThisExpression, made).some((self) => thisAt(model, self) === thisAt(model, node));
    if (!usesOwner) this.#refuse(place, 'it does not use the object that passes it, so it is meant to outlive it');
    this.#requireNoThis(place, made);
    const method = thisBinderOf(node);
    const isBuilt =
      method?.type === T.PropertyDefinition ||
      (method?.parent?.type === T.MethodDefinition && method.parent.kind === 'constructor');
    if (owner.superClass && !isComponentClass(owner) && !isBuilt) {
      this.#refuse(place, 'the base class may run this before a new field exists');
    }
    this.orphans.push({ ...place, owner });
  }

  /** The class of `this`, if something holds each of its instances. */
  #ownerAt(place: Place): ClassNode {
    const { owner, kind } = thisAt(place.model, place.node) ?? {};
    if (kind !== 'instance' || !isClass(owner)) this.#refuse(place, 'no object holds it');
    const reason = this.#held.whyUnheld(place.model, owner);
    return reason === undefined ? owner : this.#refuse(place, reason);
  }

  /** A holder calls its function with another `this` than the old slot did. */
  #requireNoThis(place: Place, fn: Node): void {
    if (place.model.nodes(T.ThisExpression, fn).some((self) => thisBinderOf(self) === fn)) {
      this.#refuse(place, 'it depends on the `this` that it is called with');
    }
  }

  #refuse(place: Place, why: string): never {
    return refuse(`the listener of ${describe(place)} has no owner and would go silent: ${why}`);
  }
}
