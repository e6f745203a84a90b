import { DefinitionType } from '@typescript-eslint/scope-manager';
import { type Write, writesOf } from '../../model/accesses.js';
import { isExportedValue } from '../../model/declarations.js';
import { runsOnce } from '../../model/lifetimes.js';
import { groupBy } from '../../model/memo.js';
import { latchesOver } from '../../model/once.js';
import { firstYieldBetween } from '../../model/order.js';
import type { Slot } from '../../model/slots.js';
import { callTaking, closest, contains, functionAround, type Node, T, unwrap, userOf } from '../../model/syntax.js';
import { isClear, isNullish } from '../../model/values.js';
import { derivesFrom, isParameter, isReassigned, variableOf } from '../../model/variables.js';
import { callsOf, classConstructedBy } from '../../project/callers.js';
import { hasLastingInstance } from '../../project/lifetimes.js';
import { hasLoadedBefore } from '../../project/load-order.js';
import { firstOrigin, type Origin, originsOf, overlaps, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { importersOf, modelsAt } from '../../project/search.js';
import { usesOfSlot } from '../../project/slot-uses.js';
import { usesOf } from '../../project/uses.js';
import { factAt } from '../../project/values.js';
import type { Step } from '../../project/witness.js';
import type { Evidence } from '../evidence.js';
import { endingAt, evidenceOfRepeat } from './suspect.js';

/** A slot's late writes, with its reads in the whole project. */
interface Changes {
  readonly project: Project;
  readonly writes: readonly Write[];
  readonly reads: readonly Node[];
}

const changing = (node: Node): Step => ({ node, says: 'this changes it' });
const isLiteral = (node: Node): boolean => unwrap(node).type === T.Literal || isNullish(node);

/** `first`, and then the way to a write from the first origin in the project that passes `test`. */
function leadingToWrite(
  { project, writes }: Changes,
  first: Step,
  test: (origin: Origin) => boolean,
): Evidence | undefined {
  for (const { node } of writes) {
    const origin = firstOrigin(originsOf(project, node), (one) => !['open', 'exit'].includes(one.kind) && test(one));
    if (origin) return endingAt([first, ...origin.steps], changing(node));
  }
  return undefined;
}

/** An importer takes what `export default x` or `module.exports = { x }` copied. */
function staleExport(changes: Changes): Evidence | undefined {
  const { project, reads, writes } = changes;
  const { own } = project;
  const copies = reads.filter(
    (read) => project.modelOf(read) === own && isExportedValue(own, read) && runsOnce(own, read),
  );
  const user = copies.flatMap((copy) => usesOf(project, copy).nodes).find((use) => project.modelOf(use) !== own);
  const isBeforeCopy = ({ kind, through, steps: [start] }: Origin): boolean =>
    kind === 'load' &&
    start !== undefined &&
    project.modelOf(start.node) === own &&
    through.every((runs) => runs === 'call') &&
    !writes.some(({ fn }) => fn?.async);
  const says = 'an importer uses the first value';
  return user && leadingToWrite(changes, { node: user, says }, (origin) => !isBeforeCopy(origin));
}

/** `const { x } = require('./x')`, or `const format = make(x)` at the top of a module. */
function isCopyAtLoad(project: Project, read: Node): boolean {
  const model = project.modelOf(read);
  const variable = variableOf(model, read);
  if (model === project.own) return false;
  if (variable && variable.defs[0]?.type !== DefinitionType.ImportBinding) {
    return variable.identifiers.some((name) => runsOnce(model, name));
  }
  const keeper = closest(read, ({ type }) => type === T.VariableDeclarator || type === T.PropertyDefinition);
  // A copy that its module renews can only go stale by way of that module's own export.
  const kept = keeper?.type === T.VariableDeclarator ? variableOf(model, keeper.id) : undefined;
  return keeper !== undefined && !(kept && isReassigned(kept)) && !functionAround(read) && runsOnce(model, read);
}

function staleCopy(changes: Changes): Evidence | undefined {
  const { project, reads } = changes;
  for (const node of reads.filter((read) => isCopyAtLoad(project, read)).slice(0, 3)) {
    const comesLater = (origin: Origin): boolean => {
      const [start] = origin.steps;
      if (origin.kind !== 'load' && origin.kind !== 'loop') return repeats(origin);
      return start !== undefined && hasLoadedBefore(project, project.modelOf(node).path, start.node);
    };
    const witness = leadingToWrite(
      changes,
      { node, says: 'an importer keeps the value that it had at load' },
      comesLater,
    );
    if (witness) return witness;
  }
  return undefined;
}

/** The first of two places in one function that has a yield point between them. */
function acrossYield(project: Project, nodes: readonly Node[], isEnd: (node: Node) => boolean): Node | undefined {
  return [...groupBy(nodes, functionAround).values()]
    .flatMap((group) =>
      group.filter((one) => group.some((other) => firstYieldBetween(project.modelOf(one), one, other) && isEnd(other))),
    )
    .at(0);
}

/** An importer starts with one value, and after a wait, in which a caller can give it another, writes outside by it. */
function tornRead(changes: Changes): Evidence | undefined {
  const { project, reads } = changes;
  const handedOn = reads.filter((read) => project.modelOf(read) !== project.own && callTaking(read));
  const isWrittenOut = (read: Node): boolean =>
    closest(
      read,
      (at) =>
        at.type === T.CallExpression &&
        functionAround(at) === functionAround(read) &&
        ['writes', 'makes'].includes(factAt(project, at, ({ does }) => does) ?? ''),
    ) !== undefined;
  const node = acrossYield(project, handedOn, isWrittenOut);
  const writes = changes.writes.filter(({ value }) => value && derivesFrom(project.own, value, isParameter));
  const says = 'an importer uses it before and after a wait';
  const interrupts = (origin: Origin): boolean => repeats(origin) && origin.kind !== 'loop';
  return node && leadingToWrite({ ...changes, writes }, { node, says }, interrupts);
}

/** One caller puts in a value of its own, waits, and puts the usual one back in a `finally`. */
function swap({ project, writes, reads }: Changes): Evidence | undefined {
  const [write] = writes;
  const sites = writes.flatMap(({ node, value, fn }) => {
    if (!value || !fn || isLiteral(value)) return [];
    return [node, ...callsOf(project, fn).filter((call) => !call.arguments.every(isLiteral))];
  });
  const restores = (site: Node): boolean =>
    closest(site, (at) => at.parent?.type === T.TryStatement && at.parent.finalizer === at) !== undefined;
  const node = acrossYield(project, sites, restores);
  const isMeanwhile = (origin: Origin): boolean => origin.kind !== 'open' && overlaps(origin);
  if (!node || !write || !firstOrigin(originsOf(project, node), isMeanwhile)) return undefined;
  const reader = reads.find((read) => project.modelOf(read) !== project.own);
  if (!reader) return undefined;
  const steps = [
    { node, says: 'one caller swaps it for the length of a wait' },
    { node: reader, says: 'others read it meanwhile' },
  ];
  return endingAt(steps, changing(write.node));
}

/** The classes whose constructors always run a place, themselves or through one call. */
function classesRunning(project: Project, node: Node, depth = 0): Node[] {
  const fn = functionAround(node);
  if (!fn || latchesOver(project.modelOf(node), node).length > 0) return [];
  const owner = classConstructedBy(fn);
  if (owner) return [owner];
  return depth > 0 ? [] : callsOf(project, fn).flatMap((call) => classesRunning(project, call, 1));
}

/** Each new instance of a class overwrites what the earlier ones go on reading. */
function perInstance({ project, writes, reads }: Changes): Evidence | undefined {
  for (const write of writes) {
    const { node, value, fn } = write;
    const given = value && unwrap(value);
    if (!given || !fn || isClear(write) || isLiteral(given) || given.type === T.ThisExpression) continue;
    const isOwn = given.type === T.ObjectExpression || derivesFrom(project.own, given, isParameter);
    if (!isOwn || reads.every((read) => project.modelOf(read) === project.own && contains(fn, read))) continue;
    for (const owner of classesRunning(project, node).filter((one) => !hasLastingInstance(project, one))) {
      const evidence = evidenceOfRepeat(originsOf(project, owner), changing(node));
      const first = { node: owner, says: 'each new instance of a class overwrites it for the earlier ones' };
      if (evidence !== 'latent') return [first, ...(evidence === 'open' ? [changing(node)] : evidence)];
    }
  }
  return undefined;
}

/** How some code comes to rely on a value that is no longer the slot's. One that only reads it afresh takes no harm. */
export function witnessOfChange(
  project: Project,
  slot: Slot,
  writes: readonly Write[],
  shape: string,
): Evidence | undefined {
  const targets = writesOf(project.own, slot).map(({ target }) => unwrap(target));
  const isWritten = (use: Node): boolean => {
    const user = userOf(use);
    return targets.includes(use) || (user.type === T.AssignmentExpression && unwrap(user.left) === use);
  };
  const reads = usesOfSlot(project, project.own, slot).filter((use) => !isWritten(use));
  const changes = { project, writes, reads };
  if (shape === 'staleExport') return staleExport(changes);
  return staleCopy(changes) ?? swap(changes) ?? tornRead(changes) ?? perInstance(changes);
}

/** Whoever imports a module as it loads has the `module.exports` of that time. */
export function witnessOfReplacement(project: Project, [write]: readonly Write[]): Evidence {
  const paths = importersOf(project, project.own.path);
  const node = modelsAt(project, paths.slice(0, 1))[0]?.statements[0];
  const isLate = ({ through }: Origin): boolean => through.some((runs) => runs !== 'call' && runs !== 'each');
  if (!node) return 'open';
  if (!write || !firstOrigin(originsOf(project, write.node), isLate)) return 'latent';
  return [{ node, says: 'an importer keeps the first value' }, changing(write.node)];
}
