import { NODE_KEEPERS, SPEAKS_OF_UI } from '../../libraries/dom-members.js';
import { allWrites, type Write } from '../../model/accesses.js';
import { typeOfVariable } from '../../model/annotations.js';
import { annotationOf, initialOf } from '../../model/declarations.js';
import { groupBy, perItem, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { parameterPlace } from '../../model/origins.js';
import { labelOf, type Slot } from '../../model/slots.js';
import { asMethodCall, type Node, T } from '../../model/syntax.js';
import { valueOf, variableOf } from '../../model/variables.js';
import { argumentsFor } from '../../project/callers.js';
import { lasts, slotLasts } from '../../project/lifetimes.js';
import { remembered } from '../../project/memo.js';
import type { Project } from '../../project/project.js';
import { type Evidence, judged } from '../evidence.js';
import type { Finder, Finding } from '../finding.js';
import { makersOf } from './made-ui.js';
import { isClearedByCallers, releasesElsewhere, releasesOf } from './releases.js';
import { inUse } from './repeats.js';
import { valuesOf } from './slot-values.js';
import { isLongLived, possibleStoresIn, type Store } from './stores.js';
import {
  detachmentFor,
  endsAlone,
  evidenceFor,
  type Held,
  isClearedFromAfar,
  isIdle,
  isReused,
} from './ui-evidence.js';
import { uiByUses } from './ui-signs.js';
import { type UiKind, uiOfType } from './ui-types.js';
import { handedUi, isNeverHandedUi } from './ui-values.js';
import { undisposedWidgets, type Unended } from './unended.js';

export interface StrongUiRef extends Finding {
  readonly slot: Slot;
  readonly store: Store;
  readonly kind: Exclude<UiKind, 'window'>;
  /** Whether the UI is the key of a map, and not the value. */
  readonly isKey: boolean;
}

const WHAT: Record<UiKind, string> = {
  element: 'an element or component',
  event: 'an event, and through it its target,',
  handle: 'a view',
  window: 'a window',
  record: 'a record with UI in it',
};

const storesBySlot = perModel((model) => groupBy(possibleStoresIn(model), ({ write }) => write.slot));

/** The uses of a slot's values that could give them away as UI. */
const tellingUsesOf = perItem((model, slot: Slot): Node[] => {
  const [store] = storesBySlot(model).get(slot) ?? [];
  return store ? valuesOf(model, store).filter((use) => uiByUses(model, [use])) : [];
});

/** What an untyped parameter is, by the slot that it goes into: its type, its holder, or what is done with its values. */
function uiBySlot(model: Model, store: Store): UiKind | undefined {
  const { slot } = store.write;
  const holder = slot.parent && initialOf(model, slot.parent);
  if (holder && NODE_KEEPERS.get(asMethodCall(holder)?.method ?? '') === slot.name) return 'handle';
  const type = annotationOf(model, slot);
  return type ? uiOfType(model, type) : uiByUses(model, tellingUsesOf(model, slot));
}

/** What a caller, an event or a component hands in, as far as the file shows. */
function uiHandedTo(model: Model, store: Store): UiKind | undefined {
  const handed = handedUi(model, store.value);
  if (handed) return handed;
  const variable = variableOf(model, store.value);
  const place = variable && parameterPlace(variable);
  if (!place || (typeOfVariable(model, variable)?.type ?? T.TSAnyKeyword) !== T.TSAnyKeyword) return undefined;
  const kind = uiBySlot(model, store);
  return kind && !isNeverHandedUi(model, place.fn, place.index, (node) => handedUi(model, node)) ? kind : undefined;
}

/** Whether the file leaves open that a value is UI. The project is asked only about those. */
function mayBeUi(model: Model, { value, slot }: Store): boolean {
  if (!isLongLived(model, slot)) return false;
  const variable = variableOf(model, value);
  if (variable && parameterPlace(variable)) return !typeOfVariable(model, variable) && SPEAKS_OF_UI.test(model.text);
  const { type } = valueOf(model, value);
  return (
    [T.CallExpression, T.NewExpression, T.MemberExpression, T.Identifier].includes(type) &&
    SPEAKS_OF_UI.test(model.text)
  );
}

type Candidate = StrongUiRef & Held;

function candidateFor(project: Project, store: Store): Candidate | undefined {
  const [model, { write, slot, shape }] = [project.own, store];
  const key = write.how === 'assign' && write.node.type === T.CallExpression ? write.key : undefined;
  const keyKind = key && handedUi(model, key);
  const handed = keyKind ?? uiHandedTo(model, store);
  if (!handed && !mayBeUi(model, store)) return undefined;
  const value = keyKind ? key : store.value;
  const makers = makersOf(project, value);
  const isWindow = handed === 'window' || makers.some(({ ui }) => ui === 'window');
  if (!handed && makers.length === 0) return undefined;
  const kind = !handed || handed === 'window' || isWindow ? 'handle' : handed;
  const data = { slot: labelOf(slot), what: WHAT[isWindow ? 'window' : (handed ?? makers[0]?.ui ?? kind)] };
  const messageId = keyKind ? 'key' : shape === 'single' ? 'single' : 'collection';
  const held = { store, value, makers, isWindow, isHanded: handed !== undefined };
  return { ...held, messageId, node: write.node, data, slot, kind, isKey: keyKind !== undefined };
}

/** `settings.owner = this`, where a caller keeps the `settings` that it passes in a slot that lasts. */
function storesIntoArguments(project: Project): Store[] {
  const model = project.own;
  return allWrites(model).flatMap((write): Store | [] => {
    const { slot, value, fn } = write;
    const place = slot.kind === 'property' && slot.parent?.variable && parameterPlace(slot.parent.variable);
    if (!place || !fn || value?.type !== T.ThisExpression || !handedUi(model, value)) return [];
    const isKept = argumentsFor(project, place.fn, place.index).some((given) => {
      const home = project.modelOf(given);
      const variable = variableOf(home, given);
      const keeps = (other: Write): boolean =>
        other.value !== undefined && variableOf(home, other.value) === variable && slotLasts(project, home, other.slot);
      return lasts(project, given) || (variable !== undefined && allWrites(home).some(keeps));
    });
    return isKept ? { write, fn, slot, shape: 'single', value } : [];
  });
}

/** The slots that are given UI and never let it go, each with its evidence. */
export const strongUiRefs = remembered(
  [],
  (project: Project, model: Model): readonly (readonly [Candidate, Evidence])[] => {
    const candidates = [
      ...possibleStoresIn(model)
        .flatMap((store) => candidateFor(project, store) ?? [])
        .filter(({ slot }) => isLongLived(model, slot) || slotLasts(project, model, slot)),
      ...storesIntoArguments(project).flatMap((store) => candidateFor(project, store) ?? []),
    ];
    const writes = new Set<Write>(candidates.map(({ store }) => store.write));
    return [...groupBy(candidates, ({ slot }) => slot).values()].flatMap((group) => {
      if (group.some((held) => isClearedByCallers(model, held.store) || isClearedFromAfar(project, held))) return [];
      const kept = group.filter(
        (held) => held.isHanded || held.isWindow || (!isReused(project, held) && detachmentFor(project, held)),
      );
      const [first] = kept;
      if (!first) return [];
      const releases = [
        ...releasesOf(model, first.store, (write) => writes.has(write)),
        ...releasesElsewhere(project, first.store),
      ];
      if (!releases.every((release) => isIdle(project, release))) return [];
      const weighed = kept.map((held) => [held, evidenceFor(project, held)] as const);
      const manifest = weighed.find(([, evidence]) => typeof evidence !== 'string');
      // Strangers who fill the slot can also call what empties it.
      const isUpToStrangers = releases.length > 0 && !endsAlone(project, first, releases);
      const best =
        manifest ?? (isUpToStrangers ? undefined : (weighed.find(([, evidence]) => evidence === 'open') ?? weighed[0]));
      return best ? [best] : [];
    });
  },
);

/** Parts of one root that one function puts into several slots are one fault. */
const isPartOfSame = (one: Candidate, other: Candidate): boolean =>
  !one.isHanded && one.store.fn === other.store.fn && one.makers[0]?.node === other.makers[0]?.node;

export const findStrongUiRef: Finder<StrongUiRef | Unended> = (model, switches, project) => [
  ...strongUiRefs(project, model)
    .flatMap(([finding, evidence]) => judged(project, switches, finding, () => inUse(project, evidence)))
    .filter((finding, index, all) => !all.slice(0, index).some((earlier) => isPartOfSame(finding, earlier))),
  ...undisposedWidgets(project, switches),
];
