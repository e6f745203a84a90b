import type { Plan } from '../plan.js';

/** A name for a new member that neither the file has, nor, with `hasRelatives`, any file that it loads or is loaded by. */
export function memberName(plan: Plan, wanted: readonly string[], hasRelatives: boolean): string {
  const { model, context } = plan;
  const { survey } = context;
  return plan.pick(wanted, (name) => {
    if (new RegExp(String.raw`(?<![\w$])${name}(?![\w$])`).test(model.text)) return true;
    if (!survey || !hasRelatives) return false;
    const isMember = new RegExp(
      String.raw`this\.${name}\b|^\s*(?:(?:private|protected|public|readonly|async)\s+)*${name}\s*[(=:?!]`,
      'm',
    );
    return survey
      .filesMentioning(name)
      .some(
        (other) =>
          isMember.test(other.text) &&
          (survey.dependsOn(model, other) ||
            (/\b(?:extends|mixins)\b/.test(other.text) && survey.dependsOn(other, model))),
      );
  });
}

/** `name()` or `name ()`, as the file's methods are written. */
export function methodHead({ model }: Plan, name: string): string {
  const count = (pattern: RegExp): number => model.text.match(pattern)?.length ?? 0;
  const isSpaced = count(/^\s*(?!if|for|while|switch|catch)\w+ \(.*\{\r?$/gm) > count(/^\s*\w+\(.*\)(?::.*)? \{\r?$/gm);
  return isSpaced ? `${name} ` : name;
}
