import path from 'node:path';
import { groupBy } from '../../model/memo.js';
import { fieldsOf, git } from '../../standalone/files/git.js';
import { isSourceFile } from '../../standalone/files/skips.js';
import { Snapshot } from '../../standalone/files/snapshot.js';
import type { Models } from '../../standalone/models.js';
import type { ConfiguredTarget } from '../config/config.js';
import { UsageError } from '../usage-error.js';
import { checkAll } from './pool.js';
import type { FileReport, Message } from './report.js';

function answerOf(root: string, args: readonly string[]): string | undefined {
  try {
    return git(root, args).toString().trim();
  } catch {
    return undefined;
  }
}

/**
 * The commits whose findings are old: the ref, and the commit at which this branch left it. The second has the
 * findings that were mended on the ref after that.
 */
export function baselinesOf(root: string, ref: string): string[] {
  const isShallow = git(root, ['rev-parse', '--is-shallow-repository']).toString().startsWith('true');
  const commit = answerOf(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  if (commit) return [...new Set([answerOf(root, ['merge-base', commit, 'HEAD']) ?? commit, commit])];
  // Before the first commit, everything is new.
  if (ref === 'HEAD') return [];
  const advice = isShallow
    ? 'This is a shallow clone: fetch that ref, or the whole history with `git fetch --unshallow`.'
    : 'If it is a branch of a remote, fetch it first.';
  throw new UsageError(`--since: git knows no commit ${JSON.stringify(ref)}. ${advice}`);
}

/** For each file of a commit that has changed since, where it is now. A deleted one is nowhere. */
function changesSince(root: string, commit: string, staged: boolean): Map<string, string | undefined> {
  const flags = ['--name-status', '-z', '--find-renames', '--no-relative', '--diff-filter=DMRT'];
  const fields = fieldsOf(git(root, ['diff', ...flags, ...(staged ? ['--cached'] : []), commit, '--'])).reverse();
  const changes = new Map<string, string | undefined>();
  const nextFile = (): string => path.join(root, fields.pop() ?? '');
  for (let status = fields.pop(); status !== undefined; status = fields.pop()) {
    const file = nextFile();
    changes.set(file, status.startsWith('R') ? nextFile() : status === 'D' ? undefined : file);
  }
  return changes;
}

/** A finding, and the file in which to expect it today. */
interface Placed {
  readonly file: string;
  readonly message: Message;
}

/** What makes two findings one, from the surest to the loosest: untouched, edited in place, and moved. */
const IDENTITIES: readonly ((placed: Placed) => unknown[])[] = [
  ({ file, message }) => [file, message.within, message.code],
  ({ file, message }) => [file, message.within],
  ({ file, message }) => [file, message.code],
  ({ message }) => [message.code],
];

/** Each old finding excuses one of today's, so a copy of an old fault is new. */
function unmatched(today: readonly Placed[], old: readonly Placed[]): readonly Placed[] {
  for (const identityOf of IDENTITIES) {
    const keyOf = (placed: Placed): string =>
      JSON.stringify([placed.message.rule, placed.message.slot, identityOf(placed)]);
    const waiting = groupBy(old, keyOf);
    today = today.filter((placed) => !waiting.get(keyOf(placed))?.pop());
    old = [...waiting.values()].flat();
  }
  return today;
}

export interface Comparison {
  readonly root: string;
  readonly staged: boolean;
  readonly models: Models;
  readonly targets: readonly ConfiguredTarget[];
}

const isClean = ({ messages, problem }: FileReport): boolean => messages.length === 0 && !problem;

/** What a commit had in the files that have something today, and in those that code may have moved out of. */
async function reportsAt(
  commit: string,
  suspects: readonly ConfiguredTarget[],
  comparison: Comparison,
): Promise<FileReport[]> {
  const { root, staged, targets, models } = comparison;
  const [snapshot, changes] = [new Snapshot({ root, commit }), changesSince(root, commit, staged)];
  const today = new Map(targets.map((target) => [target.realPath ?? target.path, target]));
  const files = new Set([...suspects.map((target) => target.realPath ?? target.path), ...changes.keys()]);
  const old = [...files]
    .filter((file) => snapshot.has(file) && isSourceFile(file))
    .flatMap((file) => {
      const heir = today.get(changes.get(file) ?? file);
      const config = (heir ?? suspects[0])?.config;
      // What was suppressed then was there too.
      const rules = config?.rules.map((rule) => ({ ...rule, suppressed: 0 })) ?? [];
      return config ? { path: file, isNamed: heir?.isNamed, config: { ...config, rules } } : [];
    });
  const reports = await checkAll(old, { tree: snapshot, models });
  return reports.map((report) => {
    const now = changes.get(report.path) ?? report.path;
    return { ...report, path: today.get(now)?.path ?? now };
  });
}

const placedIn = (reports: readonly FileReport[]): Placed[] =>
  reports.flatMap(({ path: file, messages }) => messages.map((message) => ({ file, message })));

export interface NewReport extends FileReport {
  /** The file could not be processed then either, so it does not fail the run. */
  readonly isOldProblem?: boolean;
}

/** Reports without the findings that one of the commits had. */
export async function onlyNew(
  reports: readonly FileReport[],
  commits: readonly string[],
  comparison: Comparison,
): Promise<NewReport[]> {
  let left: NewReport[] = [...reports];
  const dirty = new Set(reports.filter((report) => !isClean(report)).map((report) => report.path));
  const suspects = comparison.targets.filter((target) => dirty.has(target.path));
  for (const commit of commits) {
    if (left.every((report) => isClean(report) || report.isOldProblem)) break;
    const old = await reportsAt(commit, suspects, comparison);
    const fresh = new Set(unmatched(placedIn(reports), placedIn(old)).map(({ message }) => message));
    const failures = new Map(old.map((report) => [report.path, report.problem?.reason]));
    left = left.map((report) => ({
      ...report,
      messages: report.messages.filter((message) => fresh.has(message)),
      isOldProblem:
        report.isOldProblem === true || (report.problem && failures.get(report.path) === report.problem.reason),
    }));
  }
  return left;
}
