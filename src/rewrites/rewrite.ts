import type { Finding } from '../findings/finding.js';
import type { Model } from '../model/model.js';
import type { Project } from '../project/project.js';
import type { Edit } from './edits.js';
import type { Edition, HelperName } from './helpers/catalogue.js';
import { refuse } from './refusal.js';
import type { Survey } from './survey.js';

export { attempt, either, Refusal, refuse } from './refusal.js';

export interface Rewrite {
  /** The editor suggestion's title: what is done, and what changes in behaviour. */
  readonly summary: string;
  readonly edits: readonly Edit[];
  /** Edits to other files. They land together with `edits` or not at all. */
  readonly elsewhere?: readonly { readonly model: Model; readonly edits: readonly Edit[] }[];
}

/** What the user has asked for, beyond the repair of faults. */
export interface Wishes {
  /** Whether one call's arguments may stand for all, as under `to-holder` and the strict preset. */
  readonly firstCallDecides: boolean;
  /** Whether holders are wanted for their own sake, as under either codemod's name and the strict preset. */
  readonly wantsHolders: boolean;
}

export interface RewriteContext extends Wishes {
  readonly model: Model;
  /** The questions that the rules ask too. Their answers may be partial. */
  readonly project: Project;
  /** Answers that are whole or refused. Missing for a file that stands alone. */
  readonly survey: Survey | undefined;
  /** The name by which this file calls a runtime helper. Asking for it gets it imported or copied in. */
  helper(name: HelperName, edition?: Edition): string;
  /** `wanted`, or a numbered variant, as a variable name that nothing in the file uses or will use. */
  freshName(wanted: string): string;
}

/** Returns the edits that repair a finding, or calls `refuse`. */
export type Rewriter<Found extends Finding> = (finding: Found, context: RewriteContext) => Rewrite;

/** The project, for a rewrite that cannot be shown safe without it. */
export function needSurvey({ survey }: RewriteContext, because: string): Survey {
  return survey ?? refuse(`${because}, and the other files are out of sight`);
}
