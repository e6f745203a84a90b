import type { Node } from '../../../model/syntax.js';
import { callsOf } from '../../../project/callers.js';
import { type OriginKind, originsOf, runnerOf } from '../../../project/origins.js';
import type { Project } from '../../../project/project.js';

const [MOST_CALLERS_UP, MOST_CALLERS] = [4, 300];
/** What sets code going from outside the program, at no moment that a caller of the getter could count on. */
const OUTSIDE: readonly OriginKind[] = ['request', 'event', 'timer', 'gesture'];

/** Some functions, with those that call them. Nothing if they are too many. */
function withCallers(project: Project, functions: readonly Node[]): Set<Node> | undefined {
  const depths = new Map(functions.map((fn) => [fn, 0]));
  for (const [fn, depth] of depths) {
    if (depths.size > MOST_CALLERS) return undefined;
    for (const caller of depth < MOST_CALLERS_UP ? callsOf(project, fn).map(runnerOf) : [])
      if (caller && !depths.has(caller)) depths.set(caller, depth + 1);
  }
  return new Set(depths.keys());
}

/**
 * Whether no code makes a change and then asks for the value, counting on the change: only the outside world brings
 * it about, and none of the functions that it passes through leads to one of `users`, the getters and resets.
 */
export function isApart(project: Project, change: Node, users: readonly Node[]): boolean {
  const changer = runnerOf(change);
  const changers = changer && withCallers(project, [changer]);
  const askers =
    changers &&
    withCallers(
      project,
      users.flatMap((user) => runnerOf(user) ?? []),
    );
  if (!askers || [...changers].some((fn) => askers.has(fn))) return false;
  const kinds = [...originsOf(project, change)].map(({ kind }) => kind);
  return !kinds.includes('open') && kinds.some((kind) => OUTSIDE.includes(kind));
}
