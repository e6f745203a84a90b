import type { MutationFinding } from '../../findings/state/mutated-objects.js';
import type { StateFinding } from '../../findings/state/visibility.js';
import { refuse, type Rewriter } from '../rewrite.js';
import { holdField } from './held-field.js';
import { holdVariable } from './held-variable.js';
import { mergeIntoCopy } from './merge-into-copy.js';

export const rewriteMutableState: Rewriter<StateFinding | MutationFinding> = (finding, context) => {
  const { messageId, slot } = finding;
  if ('mutation' in finding) return mergeIntoCopy(finding, context);
  if (messageId.startsWith('mutated')) refuse('it is changed in place, which a holder would not stop');
  if (messageId === 'writtenGlobal') refuse('any script may read a global');
  if (messageId === 'replacedModule') refuse('importers would have to wait for the value');
  if (messageId === 'staleExport') refuse('importers have only its first value, and a holder would hide that');
  return slot.variable ? holdVariable(slot, slot.variable, context) : holdField(slot, context);
};
