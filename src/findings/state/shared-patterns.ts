import { readsOf } from '../../model/accesses.js';
import { runsOnce } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { canPrecede } from '../../model/order.js';
import { labelOf, slotOf } from '../../model/slots.js';
import {
  callTaking,
  closest,
  functionAround,
  isFunction,
  isLoop,
  keyOf,
  methodCallOn,
  type Node,
  T,
  unwrap,
  userOf,
} from '../../model/syntax.js';
import { originsOf } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { evidenceOfRepeat, type Suspect } from './suspect.js';
import type { StateFinding } from './visibility.js';

/** A loop that goes on until the search fails leaves `lastIndex` at 0. */
function drivesLoop(read: Node): boolean {
  const loop = closest(read, (at) => isFunction(at) || isLoop(at));
  const isWhile =
    loop !== undefined && isLoop(loop) && loop.type !== T.ForOfStatement && loop.type !== T.ForInStatement;
  return isWhile && methodCallOn(read)?.method === 'exec';
}

/** A search that another use follows in its function, as in `if (pattern.test(text)) text.replace(pattern, '')`. */
function isRewound(search: Node, reads: readonly Node[]): boolean {
  const fn = functionAround(search);
  return reads.some(
    (read) => functionAround(read) === fn && canPrecede(search, read) && (callTaking(read) ?? drivesLoop(read)),
  );
}

/** `const WORD = /\w+/g`, on which `test` or `exec` leaves the place where the next caller's search starts. */
export function findSharedPatterns(model: Model, project: Project): Suspect<StateFinding>[] {
  return model.nodes(T.VariableDeclarator).flatMap(({ id, init }) => {
    const pattern = init && unwrap(init);
    const isGlobal = pattern?.type === T.Literal && 'regex' in pattern && pattern.regex.flags.includes('g');
    const slot = isGlobal && runsOnce(model, id) ? slotOf(model, id) : undefined;
    const reads = slot ? readsOf(model, slot) : [];
    if (!slot || reads.some((read) => keyOf(userOf(read)) === 'lastIndex')) return [];
    return reads.flatMap((read) => {
      const search = methodCallOn(read);
      if (!search || !/^(?:test|exec)$/.test(search.method) || drivesLoop(read) || isRewound(read, reads)) return [];
      const node = search.call;
      const ask = () => evidenceOfRepeat(originsOf(project, node), { node, says: 'a match moves its `lastIndex`' });
      return { finding: { messageId: 'sharedPattern', node, slot, data: { slot: labelOf(slot) } }, ask };
    });
  });
}
