import { referencesOf } from '../../model/accesses.js';
import { latchesOver } from '../../model/once.js';
import { parameterPlace } from '../../model/origins.js';
import { thisAt } from '../../model/slots.js';
import { asMethodCall, functionAround, methodCallOn, type Node, T } from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import { valueOf, variableOf } from '../../model/variables.js';
import { callsOf } from '../../project/callers.js';
import { componentAround } from '../../project/components.js';
import { firstOrigin, isAtStart, type Origin, originsOf, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { usesOf } from '../../project/uses.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import { detachmentOf, type Maker, removalIn } from './made-ui.js';
import { addsAgain, causesOf, leaves } from './repeats.js';
import type { Store } from './stores.js';

/** What is known of the UI in a store. */
export interface Held {
  readonly store: Store;
  readonly value: Node;
  /** Whether it comes from a caller, an event or a component, and is not of the module's own making. */
  readonly isHanded: boolean;
  readonly isWindow: boolean;
  readonly makers: readonly Maker[];
}

/** Whether the project shows that a release runs only as the program ends, or that nothing in it calls it. */
export function isIdle(project: Project, release: Node): boolean {
  const kinds = new Set<string>();
  for (const { kind } of originsOf(project, release)) {
    if (kind !== 'exit' && kind !== 'open') return false;
    kinds.add(kind);
  }
  return kinds.size > 0 || isUnnamedStatic(project, functionAround(release));
}

/** A static method is called by its class's name, so one that nothing names has not merely lost its trail. */
function isUnnamedStatic(project: Project, fn: Node | undefined): boolean {
  if (fn?.parent?.type !== T.MethodDefinition || !fn.parent.static) return false;
  const { nodes, inMarkup, isPartial } = usesOf(project, fn);
  return !isPartial && inMarkup.length === 0 && nodes.every((use) => use === fn);
}

/** Whether some caller in the project empties the slot through the function that fills it. */
export function isClearedFromAfar(project: Project, { store, value }: Held): boolean {
  const variable = variableOf(project.own, value);
  const place = variable && parameterPlace(variable);
  if (store.shape === 'list' || place?.fn !== store.fn) return false;
  return callsOf(project, store.fn).some(({ arguments: { [place.index]: given } }) => !given || isEmptyValue(given));
}

export function detachmentFor(project: Project, { value, makers }: Held): Node | undefined {
  const owner = valueOf(project.own, value).type === T.ThisExpression ? thisAt(project.own, value)?.owner : undefined;
  if (owner) return removalIn(project, owner);
  for (const maker of makers.slice(0, 4)) {
    const place = detachmentOf(project, maker);
    if (place) return place;
  }
  return undefined;
}

/** Whether an instance that lists itself has an end of its own, while the list can only be emptied of all at once. */
export function endsAlone(project: Project, held: Held, releases: readonly Node[]): boolean {
  const { store, value } = held;
  const isWholesale = (release: Node): boolean =>
    release.type === T.AssignmentExpression ? isEmptyValue(release.right) : asMethodCall(release)?.method === 'clear';
  return (
    store.shape === 'list' &&
    value.type === T.ThisExpression &&
    releases.every(isWholesale) &&
    detachmentFor(project, held) !== undefined
  );
}

/** What a module makes only while its slot is empty, it shows again and again. */
export function isReused(project: Project, { store, isHanded, isWindow }: Held): boolean {
  const { write } = store;
  if (isHanded || isWindow) return false;
  const isLazy = write.node.type === T.AssignmentExpression && write.node.operator !== '=';
  const isLatched = (node: Node | undefined): boolean =>
    node !== undefined && (latchesOver(project.own, node).length > 0 || isLatched(functionAround(node)));
  return isLazy || isLatched(write.node);
}

/** One window is latent if it is the one that the program starts with, or if its users ask whether it is still there. */
function isMainWindow(project: Project, { store }: Held): boolean {
  const asks = (use: Node): boolean => methodCallOn(use)?.method === 'isDestroyed';
  if (referencesOf(project.own, store.slot).some(asks)) return true;
  return firstOrigin(originsOf(project, store.write.node), isAtStart) !== undefined;
}

/** Whether an argument can be a component's own UI. It is not if plain code on the way was called with nothing. */
function mayComeFrom(project: Project, { steps }: Origin, { value, isWindow }: Held): boolean {
  const variable = variableOf(project.own, value);
  if (isWindow || !variable || !parameterPlace(variable)) return true;
  const bare = steps.findLastIndex(({ node }) => node.type === T.CallExpression && node.arguments.length === 0);
  const next = bare < 0 ? undefined : steps[bare + 1];
  return !next || componentAround(project, next.node) !== undefined;
}

/** How UI comes to leave the page while a slot still holds it. */
export function evidenceFor(project: Project, held: Held): Evidence {
  const { store, isHanded, isWindow } = held;
  const { write, shape } = store;
  if (isWindow && shape === 'single' && isMainWindow(project, held)) return 'latent';
  const detachment = isWindow ? undefined : detachmentFor(project, held);
  const counts = (origin: Origin): boolean => {
    if (origin.kind === 'open') return isHanded || detachment !== undefined || (isWindow && shape !== 'single');
    // A window can close however seldom it is stored.
    if ((leaves(origin) && mayComeFrom(project, origin, held)) || (isWindow && repeats({ ...origin, isOnce: false })))
      return true;
    // One slot that each event overwrites holds what is on the page, for all that the project shows.
    return addsAgain(project, origin) && (isWindow || detachment !== undefined || shape !== 'single');
  };
  const evidence = evidenceFrom(causesOf(project, write.node), counts);
  if (typeof evidence === 'string') return evidence;
  const leaving = detachment ? [{ node: detachment, says: 'the UI is taken off the page' }] : [];
  return [...leaving, ...evidence, { node: write.node, says: 'it is stored here, and stays' }];
}
