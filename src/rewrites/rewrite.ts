import type { Finding } from '../findings/finding.js';
import type { Model } from '../model/model.js';
import type { Edit } from './edits.js';
import type { HelperName } from './helpers/catalogue.js';
import type { Project } from '../project/project.js';
import type { Survey } from './survey.js';

export interface Rewrite {
  /** The editor suggestion's title: what is done, and what changes in behaviour. */
  readonly summary: string;
  readonly edits: readonly Edit[];
  /** Edits to other files. They land together with `edits` or not at all. */
  readonly elsewhere?: readonly { readonly model: Model; readonly edits: readonly Edit[] }[];
}

export interface RewriteContext {
  readonly model: Model;
  /** The questions that the rules ask too. Their answers may be partial. */
  readonly project: Project;
  /** Answers that are whole or refused. Missing for a file that stands alone. */
  readonly survey: Survey | undefined;
  /** The name by which this file calls a runtime helper. Asking for it gets it imported or copied in. */
  helper(name: HelperName): string;
  /** `wanted`, or a numbered variant, as a variable name that nothing in the file uses or will use. */
  freshName(wanted: string): string;
}

/** Returns the edits that repair a finding, or calls `refuse`. */
export type Rewriter<Found extends Finding> = (finding: Found, context: RewriteContext) => Rewrite;

export class Refusal extends Error {}

/** Gives up on a rewrite. The reason is shown to the user after "not rewritten:", so it starts in lower case. */
export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** The project, for a rewrite that cannot be shown safe without it. */
export function needSurvey({ survey }: RewriteContext, because: string): Survey {
  return survey ?? refuse(`${because}, and the other files are out of sight`);
}

/** Runs one way of rewriting, and hands back its refusal instead of throwing it. */
export function attempt<Result>(rewrite: () => Result): Result | Refusal {
  try {
    return rewrite();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
