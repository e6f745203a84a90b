import { isWeak } from '../../findings/retention/stores.js';
import { isWidgetClass } from '../../findings/retention/ui-instances.js';
import { type Write, writesInside, writesOf } from '../../model/accesses.js';
import { isConstructorOf, isExported } from '../../model/declarations.js';
import { isDecorated } from '../../model/decorators.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import { isComponentClass, isSingletonClass, lifetimeOf } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { choicesOf } from '../../model/origins.js';
import { rootOf, type Slot, slotOf } from '../../model/slots.js';
import {
  callOf,
  type ClassNode,
  functionAround,
  isClass,
  isFunction,
  keyOf,
  type Node,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isClear } from '../../model/values.js';
import { functionDeclaring, mentionsOf } from '../../model/variables.js';
import type { Place, Survey } from '../survey.js';
import { describe, isInType, usesAcrossFiles, usesOfClass } from './uses.js';

/** Whether a class is of the kind that is shown and then left. One that owns DOM stays on the page until it is closed. */
function isClosable(model: Model, owner: ClassNode): boolean {
  const has = (names: RegExp): boolean => owner.body.body.some((member) => names.test(keyOf(member) ?? ''));
  return (
    has(/^(?:close|destroy|dispose|unmount|remove|teardown)$/) ||
    (has(/^(?:mount|render)$/) && !isWidgetClass(model, owner))
  );
}

/** Decides whether the objects of a class are held by something other than the listeners that they register. */
export class HeldObjects {
  readonly #survey: Survey | undefined;
  /** What is being decided. Objects that only hold each other are not held. */
  readonly #open = new Set<Node>();

  readonly #judged: { readonly isClosable: boolean }[] = [];

  constructor(survey: Survey | undefined) {
    this.#survey = survey;
  }

  /** Why an instance may have no owner; nothing when every one has. A framework holds its components. */
  whyUnheld(model: Model, owner: ClassNode): string | undefined {
    if (isComponentClass(owner)) return undefined;
    const name = `\`${owner.id?.name ?? 'class'}\``;
    if (this.#open.has(owner)) return `only another ${name} holds it`;
    this.#open.add(owner);
    const { places, gap } = usesOfClass(this.#survey, model, owner);
    const selfMade = model
      .nodes(T.NewExpression, owner)
      .flatMap(({ callee }) => (callee.type === T.ThisExpression ? [{ model, node: callee }] : []));
    this.#judged.push({ isClosable: isClosable(model, owner) });
    const loose = [...places, ...selfMade].find((use) => !this.#isHarmless(use));
    this.#judged.pop();
    this.#open.delete(owner);
    if (loose) return `nothing is seen to keep the ${name} of ${describe(loose)}`;
    const isInjected = isDecorated(owner) && !isSingletonClass(model, owner);
    return isInjected ? `a decorator decides who keeps ${name}` : gap && `${name} ${gap}`;
  }

  #isHarmless({ model, node }: Place): boolean {
    const user = userOf(node);
    if (user.type === T.NewExpression && user.callee === wrapped(node)) return this.#isKept({ model, node: user });
    if (isClass(user)) return this.whyUnheld(model, user) === undefined;
    return isInType(node) || user.type === T.MemberExpression || user.type === T.BinaryExpression;
  }

  #isKept(place: Place): boolean {
    const { node } = place;
    if (this.#open.has(node)) return false;
    this.#open.add(node);
    const isKept = this.#flowsToHolder(place);
    this.#open.delete(node);
    return isKept;
  }

  #flowsToHolder({ model, node }: Place): boolean {
    const user = userOf(node);
    if (user.type === T.ExportDefaultDeclaration) return true;
    if (user.type === T.PropertyDefinition) return user.static || !this.whyUnheld(model, user.parent.parent);
    const write = writesInside(model, user).find(({ value }) => value === wrapped(node));
    const slot = user.type === T.VariableDeclarator ? slotOf(model, user.id) : write?.slot;
    if (write && this.#isDisplaced(model, write)) return false;
    if (slot) return this.#holds(model, slot);
    if (choicesOf(user)?.includes(wrapped(node))) return this.#isKept({ model, node: user });
    const returner = isFunction(user) ? user : user.type === T.ReturnStatement ? functionAround(user) : undefined;
    if (!returner) return false;
    const { places, gap } = usesAcrossFiles(this.#survey, model, returner);
    return (
      !gap &&
      places.every((use) => {
        const call = callOf(use.node);
        return call !== undefined && this.#isKept({ model: use.model, node: call });
      })
    );
  }

  /** Whether the next object takes this one's place while it is still meant to listen. A screen is meant to be left. */
  #isDisplaced(model: Model, { how, fn, slot, node }: Write): boolean {
    if (how !== 'assign' || !fn || isConstructorOf(fn, rootOf(slot)) || this.#judged.at(-1)?.isClosable) return false;
    const isFirstOnly = guardsOf(model, slot).some((guard) => isGuardedBy(guard, node));
    return !isFirstOnly && !writesOf(model, slot).some(isClear);
  }

  #holds(model: Model, slot: Slot): boolean {
    const { variable, owner, kind } = rootOf(slot);
    if (isWeak(model, slot)) return false;
    if (kind === 'instance') return isClass(owner) && !this.whyUnheld(model, owner);
    if (!variable) return lifetimeOf(model, slot) === 'process';
    const mentions = mentionsOf(model, variable);
    if (functionDeclaring(variable)) return mentions.some((node) => this.#isKept({ model, node }));
    // An engine frees a module's variable that no function uses as soon as the module has run.
    return isExported(model, variable) || mentions.some((mention) => functionAround(mention));
  }
}
