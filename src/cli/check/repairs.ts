import { groupBy } from '../../model/memo.js';
import { type CodemodName, codemodsFor } from '../../rewrites/index.js';
import { linesBefore } from '../fix/diff.js';
import { planFor } from '../fix/plan.js';
import { type Outcome, repairAll } from '../fix/repair-all.js';
import type { Run } from './check.js';
import type { FileReport, Message } from './report.js';

/** Trying a rewrite takes far longer than finding its fault, so a long report leaves that to `fix --dry-run`. */
const MOST_FINDINGS = 10;

const identityOf = ({ rule, slot }: { rule: string; slot: string }): string => `${rule} ${slot}`;

/** Those of a file's findings that an outcome has done away with. */
function repairedOf(
  messages: readonly Message[],
  outcome: Outcome,
  texts: { oldText: string; newText: string },
): Message[] {
  if (outcome.problem || texts.oldText === texts.newText) return [];
  const refused = groupBy(outcome.refused, identityOf);
  let oldLines: number[] | undefined;
  return [...groupBy(messages, identityOf)].flatMap(([identity, alike]) => {
    const left = refused.get(identity) ?? [];
    if (left.length === 0) return alike;
    const lines = new Set(left.map(({ line }) => (oldLines ??= linesBefore(texts))[line - 1]));
    const gone = alike.filter(({ start }) => !lines.has(start.line));
    return gone.length <= alike.length - left.length ? gone : [];
  });
}

/** Runs `fix --only <codemod>` on some files, and writes nothing. */
async function tryOut(codemod: CodemodName, files: readonly string[], run: Run): Promise<Message[]> {
  const { tree, targets, all } = run;
  const plan = await planFor(targets, { ...run, codemods: [codemod], read: (file) => tree.read(file) });
  const real = new Map(targets.map(({ path, realPath = path }) => [path, realPath]));
  const outcomes = repairAll(
    files.map((file) => real.get(file) ?? file),
    plan,
  );
  return all.flatMap(({ path, messages }) => {
    const file = real.get(path) ?? path;
    const outcome = outcomes.get(file);
    const own = messages.filter(({ rule }) => codemodsFor(rule).includes(codemod));
    return outcome ? repairedOf(own, outcome, { oldText: tree.read(file), newText: plan.workspace.textOf(file) }) : [];
  });
}

/** For each finding that `fix` would repair, the first of its rule's codemods that does. */
export type Repairs = ReadonlyMap<Message, CodemodName>;

/** Nothing if there are too many to try. A file's old findings, which `--since` leaves out, are tried with its new ones. */
export async function repairsOf(reports: readonly FileReport[], run: Run): Promise<Repairs | undefined> {
  const faulty = new Set(reports.filter(({ messages }) => messages.length > 0).map(({ path }) => path));
  const found = run.all.flatMap(({ path, messages }) => (faulty.has(path) ? messages : []));
  if (found.length > MOST_FINDINGS) return undefined;
  const repairs = new Map<Message, CodemodName>();
  for (const codemod of new Set(found.flatMap(({ rule }) => codemodsFor(rule)))) {
    const isOpen = (message: Message): boolean => !repairs.has(message) && codemodsFor(message.rule).includes(codemod);
    const files = reports.filter(({ messages }) => messages.some(isOpen)).map(({ path }) => path);
    if (files.length === 0) continue;
    for (const message of (await tryOut(codemod, files, run)).filter(isOpen)) repairs.set(message, codemod);
  }
  return repairs;
}
