import type { Write } from '../../model/accesses.js';
import { typeOfVariable } from '../../model/annotations.js';
import { nameOfFunction } from '../../model/calls.js';
import { annotationOf, initialOf } from '../../model/declarations.js';
import { groupBy, perItem, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { parameterPlace } from '../../model/origins.js';
import { labelOf, type Slot } from '../../model/slots.js';
import { asMethodCall, type Node, T } from '../../model/syntax.js';
import { valueOf, type Variable, variableOf } from '../../model/variables.js';
import type { Finder, Finding } from '../finding.js';
import { isClearedByCallers, releasesOf } from './releases.js';
import { valuesOf } from './slot-values.js';
import { type Store, storesIn } from './stores.js';
import { uiByUses } from './ui-signs.js';
import { NODE_KEEPERS, type UiKind } from './ui-table.js';
import { uiNamed, uiOfType } from './ui-types.js';
import { handedUi, isNeverHandedUi } from './ui-values.js';

export interface StrongUiRef extends Finding {
  readonly slot: Slot;
  readonly store: Store;
  readonly kind: UiKind;
  /** Whether the UI is the key of a map, and not the value. */
  readonly isKey: boolean;
}

const WHAT: Record<UiKind, string> = {
  element: 'an element or component',
  event: 'an event, and through it its target,',
  handle: 'a view',
  record: 'a record with UI in it',
};

const storesBySlot = perModel((model) => groupBy(storesIn(model), ({ write }) => write.slot));

/** The uses of a slot's values that could give them away as UI. */
const tellingUsesOf = perItem((model, slot: Slot): Node[] => {
  const [store] = storesBySlot(model).get(slot) ?? [];
  return store ? valuesOf(model, store).filter((use) => uiByUses(model, 'element', [use])) : [];
});

/** What an untyped parameter is, by the slot that it goes into: its type, its holder, or what is done with its values. */
function uiBySlot(model: Model, store: Store, parameter: Variable): UiKind | undefined {
  const { slot } = store.write;
  const holder = slot.parent && initialOf(model, slot.parent);
  if (holder && NODE_KEEPERS.get(asMethodCall(holder)?.method ?? '') === slot.name) return 'handle';
  const type = annotationOf(model, slot);
  return type ? uiOfType(model, type) : uiByUses(model, parameter.name, tellingUsesOf(model, slot));
}

function uiStoredBy(model: Model, store: Store): UiKind | undefined {
  const { value, shape } = store;
  const handed = handedUi(model, value);
  if (handed) return handed;
  // A window is closed by its user, whoever made it.
  const made = valueOf(model, value);
  if (made.type === T.NewExpression && shape !== 'single' && model.textOf(made.callee).endsWith('Window')) {
    return uiNamed(model, made.callee);
  }
  const variable = variableOf(model, value);
  const place = variable && parameterPlace(variable);
  if (!place || (typeOfVariable(model, variable)?.type ?? T.TSAnyKeyword) !== T.TSAnyKeyword) return undefined;
  const kind = uiBySlot(model, store, variable);
  return kind && !isNeverHandedUi(model, place.fn, place.index, (node) => handedUi(model, node)) ? kind : undefined;
}

/** What an application's entry point is handed is its root, which stays for as long as the page. */
const ENTRY_POINTS = /^(?:start|init|initiali[sz]e|boot|bootstrap|main|install|hydrate)(?:App|Application)?$/;

function findingFor(model: Model, store: Store): StrongUiRef | undefined {
  const { write, slot, shape } = store;
  const isMapKey = write.how === 'assign' && write.node.type === T.CallExpression;
  const keyKind = isMapKey && write.key ? handedUi(model, write.key) : undefined;
  const kind = keyKind ?? uiStoredBy(model, store);
  if (!kind || (shape === 'single' && ENTRY_POINTS.test(nameOfFunction(model, store.fn) ?? ''))) return undefined;
  const data = { slot: labelOf(slot), what: WHAT[kind] };
  const messageId = keyKind ? 'key' : shape === 'single' ? 'single' : 'collection';
  return { messageId, node: write.node, data, slot, store, kind, isKey: keyKind !== undefined };
}

/** One finding for each slot that is handed UI and has no release. */
export const strongUiRefs = perModel((model): readonly StrongUiRef[] => {
  const candidates = storesIn(model).flatMap((store) => findingFor(model, store) ?? []);
  const writes = new Set<Write>(candidates.map(({ store }) => store.write));
  return [...groupBy(candidates, ({ slot }) => slot).values()].flatMap((group) => {
    const [finding] = group;
    if (!finding || group.some(({ store }) => isClearedByCallers(model, store))) return [];
    return releasesOf(model, finding.store, (write) => writes.has(write)).length === 0 ? [finding] : [];
  });
});

export const findStrongUiRef: Finder<StrongUiRef> = (model) => strongUiRefs(model);
