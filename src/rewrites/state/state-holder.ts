import type { MutationFinding } from '../../findings/state/mutated-objects.js';
import type { StateFinding } from '../../findings/state/visibility.js';
import { runsOnce } from '../../model/lifetimes.js';
import { refuse, type Rewrite, type RewriteContext, type Rewriter } from '../rewrite.js';
import { changesTo } from './changes.js';
import { copyFirst } from './copy-first.js';
import { holdField } from './held-field.js';
import { holdVariable } from './held-variable.js';
import { exportLive } from './live-export.js';
import { mergeIntoCopy, mergesInto } from './merge-into-copy.js';

function repairAccident(finding: MutationFinding, context: RewriteContext): Rewrite {
  const isReported = ({ mutation }: { mutation: MutationFinding['mutation'] }): boolean =>
    mutation.node === finding.mutation.node;
  const merges = mergesInto(context.model, finding.slot);
  if (merges.some(isReported)) return mergeIntoCopy(finding, merges, context);
  const changes = changesTo(context.model, finding.slot);
  if (!changes.some(isReported)) refuse('how much of it to copy is a choice for its author');
  return copyFirst(finding, changes, context);
}

/** An accident gets the plain repair. A holder is for a value that is meant to change. */
export const rewriteMutableState: Rewriter<StateFinding | MutationFinding> = (finding, context) => {
  const { messageId, slot } = finding;
  if (messageId.startsWith('mutated')) refuse('it is changed in place, which a holder would not stop');
  if ('mutation' in finding) return repairAccident(finding, context);
  if (messageId === 'staleExport') return exportLive(slot, context);
  if (messageId === 'mergedRequest') refuse('which steps should try the change first is for its author to say');
  if (messageId === 'staticThis') refuse('which instance it is meant for is for its author to say');
  if (messageId === 'writtenGlobal') refuse('any script may read a global');
  if (messageId === 'replacedModule') refuse('importers would have to wait for the value');
  if (messageId !== 'private' && !messageId.startsWith('reassigned')) refuse('a holder would only hide the fault');
  const isOfModule = slot.variable
    ? slot.variable.identifiers.every((name) => runsOnce(context.model, name))
    : slot.kind === 'property' && (slot.parent?.kind === 'static' || slot.parent?.kind === 'exports');
  if (!isOfModule) refuse('it is not a module variable, a static field or an export');
  return slot.variable ? holdVariable(slot, slot.variable, context) : holdField(slot, context);
};
