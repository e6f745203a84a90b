import type { StrongUiRef } from '../../findings/retention/strong-ui-ref.js';
import { uiOfType } from '../../findings/retention/ui-types.js';
import { handedUi } from '../../findings/retention/ui-values.js';
import type { Unended } from '../../findings/retention/unended.js';
import { alternativesOf, isEmptyType, type TypeNode, typeOfVariable } from '../../model/annotations.js';
import { isKnownFilled } from '../../model/filled.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { isUnconditional } from '../../model/order.js';
import { labelOf, type Slot, variableSlot } from '../../model/slots.js';
import { functionAround, isClass, methodCallOn, type Node, T, userOf } from '../../model/syntax.js';
import { mentionsOf, variableOf } from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import { valuesOfType } from '../../project/types.js';
import { nodesOf } from '../../project/value.js';
import { refuse, type Rewrite, type RewriteContext, type Rewriter } from '../rewrite.js';
import { requireNoDetachedReads } from './detached-reads.js';
import { requirePageOwned } from './page-owned.js';
import { yieldsOnlyConnected } from './replacements.js';
import { type Collection, collectionIn, toWeakListeners, typeArguments } from './weak-collection.js';
import { toWeakHolder, type Weakening } from './weak-slot.js';
import { toWeakValues } from './weak-values.js';

/** Whether a key is sure to be an object. A `WeakMap` throws on anything else, where a `Map` took it. */
function isObjectKey(model: Model, key: Node | undefined, isStored: boolean): boolean {
  const variable = key && variableOf(model, key);
  if (!key || !variable)
    return (
      key?.type === T.ThisExpression ||
      (key !== undefined &&
        !isTypeScript(model) &&
        (!isStored || /\.(?:target|currentTarget)$/.test(model.textOf(key))))
    );
  const members = alternativesOf(model, typeOfVariable(model, variable));
  const isFilled = isKnownFilled(model, variableSlot(model, variable), key);
  if (members.length === 0) {
    const isPrimitiveToo = mentionsOf(model, variable).some((mention) =>
      /^typeof\b/.test(model.textOf(userOf(mention))),
    );
    const isDereferenced = mentionsOf(model, variable).some((mention) => {
      const user = userOf(mention);
      return (
        user.type === T.MemberExpression &&
        user.object === mention &&
        !user.optional &&
        isUnconditional(user, functionAround(key) ?? user)
      );
    });
    return (
      !isTypeScript(model) &&
      (!isStored || (!isPrimitiveToo && (isFilled || isDereferenced) && handedUi(model, key) !== undefined))
    );
  }
  const isOptional = variable.identifiers[0]?.optional === true;
  return (
    (isFilled || !isOptional) &&
    members.every((member) => (isEmptyType(member) ? isFilled : uiOfType(model, member) !== undefined))
  );
}

const isClassType = (project: Project, type: TypeNode): boolean =>
  nodesOf(valuesOfType(project, type), 'instance').some(isClass);

/** A map or set that is only asked about one key at a time cannot tell that it is weak, so it needs no owner. */
function toWeakTable({ model, project }: RewriteContext, collection: Collection): Rewrite | undefined {
  const { kind, references, types, declaration } = collection;
  const calls = references.map(methodCallOn);
  if (
    kind === 'Array' ||
    kind === 'Record' ||
    !calls.every((use) => /^(?:get|set|has|add|delete)$/.test(use?.method ?? ''))
  )
    return undefined;
  const isChained = calls.some(
    (use) => use && /^(?:set|add)$/.test(use.method) && userOf(use.call).type !== T.ExpressionStatement,
  );
  const [keyType] = types;
  const hasObjectKeys = keyType
    ? alternativesOf(model, keyType).every(
        (member) => member.type === T.TSObjectKeyword || isClassType(project, member) || uiOfType(model, member),
      )
    : calls.every((use) => use && isObjectKey(model, use.call.arguments[0], /^(?:set|add)$/.test(use.method)));
  if (isChained || !hasObjectKeys) return undefined;
  return {
    summary: `Use a Weak${kind}, which lets go of UI that has left the page.`,
    edits: declaration.redeclare(`new Weak${kind}${typeArguments(model, collection)}()`),
  };
}

const NO_OWNER = {
  event: 'nothing owns an event once it is dispatched',
  handle: 'nothing shows that anything else owns what it holds',
  record: 'nothing else owns the record that it holds',
  window: 'nothing shows that anything else owns what it holds',
};

function weakened(context: RewriteContext, slot: Slot, collection: Collection | undefined, isKey: boolean): Weakening {
  if (!collection) return toWeakHolder(context, slot);
  if (collection.kind === 'Array' || collection.kind === 'Set' || isKey)
    return toWeakListeners(context, slot, collection);
  const weakening = toWeakValues(context, slot, collection);
  const isChecked =
    collection.types.length > 0 || weakening.values.every((value) => isObjectKey(context.model, value, true));
  return isChecked ? weakening : refuse(`\`${labelOf(slot)}\` may be given a value that is no object`);
}

export const rewriteStrongUiRef: Rewriter<StrongUiRef | Unended> = (finding, context) => {
  if (!finding.store) refuse('its library holds it, so it has to be disposed of');
  const { slot, store, kind, isKey, data } = finding;
  const collection = store.shape === 'single' ? undefined : collectionIn(context, slot);
  const table = collection && (isKey || collection.kind === 'Set') ? toWeakTable(context, collection) : undefined;
  if (table) return table;
  if (kind !== 'element') refuse(`\`${data.slot}\` cannot be weak: ${NO_OWNER[kind]}`);
  const { edits, values } = weakened(context, slot, collection, isKey);
  for (const value of values) {
    const other = handedUi(context.model, value);
    if (other && other !== 'element') refuse(`\`${data.slot}\` cannot be weak: ${NO_OWNER[other]}`);
  }
  requireNoDetachedReads(context.model, store);
  const needsNoOwner =
    collection?.kind === 'Array' &&
    yieldsOnlyConnected(context.model, slot, collection.references, collection.replacements);
  if (!needsNoOwner) requirePageOwned(context, slot, values);
  return { summary: `Hold \`${data.slot}\` weakly, so that it lets go of UI that has left the page.`, edits };
};
