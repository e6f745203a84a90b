import type { Model } from '../model/model.js';
import type { Slot } from '../model/slots.js';
import type { Node } from '../model/syntax.js';
import type { Project } from '../project/project.js';
import type { Step } from '../project/witness.js';

/** One fault. Each family extends this with what its rewrites need to know. */
export interface Finding {
  readonly messageId: string;
  /** Where it is reported. */
  readonly node: Node;
  /** What the message's placeholders stand for. `slot` is the name that it shows in backticks. */
  readonly data: Readonly<Record<string, string>> & { readonly slot: string };
  readonly slot?: Slot;
  /** How the harm comes about, from where it starts. A finding that is open or latent has none. */
  readonly witness?: readonly Step[];
}

/** A rule's options. Each is a switch that widens the rule: off by default, and on in `strict`. */
export type Switches = Readonly<Record<string, boolean | undefined>>;

export type Finder<Found extends Finding = Finding> = (
  model: Model,
  switches: Switches,
  project: Project,
) => readonly Found[];
