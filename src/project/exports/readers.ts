import type { Model } from '../../model/model.js';
import type { Node, TSESTree } from '../../model/syntax.js';

export interface Place {
  readonly model: Model;
  readonly node: Node;
}

export interface Use extends Place {
  /** For a variable that got the export by destructuring: the property of that pattern. */
  readonly copiedBy?: TSESTree.Property;
}

/** All that has to change when an export changes its shape. */
export interface Readers {
  readonly uses: Use[];
  /** Components whose markup mentions the variable that they import it as. */
  readonly inMarkup: { readonly model: Model; readonly name: string }[];
  /** Files that take the module's place for some importers: mocks, declarations, variants for another platform. */
  readonly standIns: string[];
}
