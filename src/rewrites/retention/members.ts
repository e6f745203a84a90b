import type { Model } from '../../model/model.js';
import { type ClassNode, T } from '../../model/syntax.js';
import type { Edit } from '../edits.js';
import { linesBefore } from '../layout.js';
import { refuse } from '../rewrite.js';
import { styleOf } from '../style.js';

/** Adds fields, and the lines of any methods, at the top of a class: before every initialiser that could use them. */
export function addMembers(
  model: Model,
  owner: ClassNode,
  fields: readonly string[],
  methods: readonly string[] = [],
): Edit {
  const first = owner.body.body[0] ?? refuse('the class is empty');
  const runsOn = methods.length === 0 && /^[[*(]/.test(model.textOf(first));
  const lines = fields.map((field) => field + (runsOn ? ';' : styleOf(model).semi));
  const gap = methods.length > 0 || first.type !== T.PropertyDefinition ? [''] : [];
  return linesBefore(model, first, [...lines, ...(methods.length > 0 ? ['', ...methods] : []), ...gap]);
}
