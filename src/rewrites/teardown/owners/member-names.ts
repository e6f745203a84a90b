import { wordsInMarkup } from '../../../model/markup-words.js';
import type { Model } from '../../../model/model.js';
import type { ClassNode } from '../../../model/syntax.js';
import { subclassesOf } from '../../../project/callers.js';
import { lineageOf } from '../../../project/members.js';
import type { Plan } from '../plan.js';

const mayHaveMember = (model: Model, name: string): boolean =>
  new RegExp(String.raw`[.#'"]${name}\b|\b${name}\s*[(=:?!;,)}]|^\s*(?:\w+ )*${name}\s*$`, 'm').test(model.text) ||
  wordsInMarkup(model).has(name);

/** A name for a new member that neither a class nor its bases and subclasses have. */
export function fieldName(plan: Plan, owner: ClassNode, wanted: readonly string[]): string {
  const { project } = plan.context;
  const files = [...lineageOf(project, owner), ...subclassesOf(project, owner)].map((each) => project.modelOf(each));
  return plan.pick(wanted, (name) => [plan.model, ...files].some((file) => mayHaveMember(file, name)));
}

/** A name for a new member of Vue options. With `hasRelatives`, no file that loads them or is loaded by them has it. */
export function optionName(plan: Plan, wanted: readonly string[], hasRelatives: boolean): string {
  const {
    model,
    context: { survey },
  } = plan;
  return plan.pick(wanted, (name) => {
    if (mayHaveMember(model, name)) return true;
    if (!survey || !hasRelatives) return false;
    const isRelative = (other: Model): boolean =>
      survey.dependsOn(model, other) || (/\b(?:extends|mixins)\b/.test(other.text) && survey.dependsOn(other, model));
    return survey.filesMentioning(name).some((other) => mayHaveMember(other, name) && isRelative(other));
  });
}

/** `name()` or `name ()`, as the file's methods are written. */
export function methodHead({ model }: Plan, name: string): string {
  const count = (pattern: RegExp): number => model.text.match(pattern)?.length ?? 0;
  const isSpaced = count(/^\s*(?!if|for|while|switch|catch)\w+ \(.*\{\r?$/gm) > count(/^\s*\w+\(.*\)(?::.*)? \{\r?$/gm);
  return isSpaced ? `${name} ` : name;
}
