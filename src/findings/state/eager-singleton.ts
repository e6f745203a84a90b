import { allWrites } from '../../model/accesses.js';
import { calleeOf } from '../../model/calls.js';
import { isTestFile, placeOf } from '../../model/file-roles.js';
import { classBuiltBy, runsOnce } from '../../model/lifetimes.js';
import { groupBy, perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { isUnconditional } from '../../model/order.js';
import { labelOf, rootOf, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  closest,
  isClass,
  isFunction,
  keyOf,
  lastName,
  type Node,
  startOf,
  T,
} from '../../model/syntax.js';
import type { Finder, Finding } from '../finding.js';
import { type Making, type Resource, resourceOf } from './eager-resources.js';

const ENTRY_NAME =
  /^(?:main|server|cli|entry|bootstrap|start|seed|migrate|sw|service-worker|background|preload|instrumentation|worker)\.\w+$|^entry[.-]|\.(?:config|worker|entry)\.\w+$/;
const ENTRY_FOLDER = /^(?:bin|scripts|examples?|benchmarks?|migrations|seeds)$/;
const STARTS_PROGRAM = /^(?:listen|serve|createRoot|hydrateRoot|mount|\$mount|bootstrapApplication|whenReady)$/;
/** Conditions under which an importer, or at least a test, is spared. */
const SPARING =
  /\brequire\.main\b|\bimport\.meta\.main\b|\bprocess\.argv\b|['"]test['"]|\b(?:VITEST|JEST_WORKER_ID|building|isMainThread)\b/;

/** The function or instance field whose each run evaluates a node. */
const runnerOf = (node: Node): Node | undefined =>
  closest(node, (at) => isFunction(at) || (at.type === T.PropertyDefinition && !at.static));

const makingsByRunner = perModel((model) =>
  groupBy<Making, Node | undefined>([...model.nodes(T.NewExpression), ...model.nodes(T.CallExpression)], runnerOf),
);

/** A file that nothing imports for its values: it is run, and may set up what it likes. */
function isEntryPoint(model: Model, atLoad: readonly Making[]): boolean {
  const { folder, name } = placeOf(model);
  if (ENTRY_NAME.test(name) || ENTRY_FOLDER.test(folder) || model.text.startsWith('#!')) return true;
  if (atLoad.some((node) => STARTS_PROGRAM.test(lastName(node.callee) ?? '') && !isSpared(model, node))) return true;
  if (/\b(?:exports\.|export (?:const|async function|function) )(?:lambdaH|h)andler\b/.test(model.text)) return true;
  const exportsValue = (statement: Node): boolean =>
    /^(?:Export|TSExportAssignment)/.test(statement.type) &&
    !/^export (?:\{\s*\}|type |interface )/.test(model.textOf(statement));
  return !model.statements.some(exportsValue) && !allWrites(model).some(({ slot }) => rootOf(slot).kind === 'exports');
}

function isSpared(model: Model, node: Node): boolean {
  const spares = (at: Node): boolean =>
    (at.type === T.IfStatement || at.type === T.ConditionalExpression) && SPARING.test(model.textOf(at.test));
  return closest(node, spares) !== undefined;
}

/** The parts of this file that a call or `new` runs. */
function runBy(model: Model, node: Making): Node[] {
  const owner = node.type === T.CallExpression ? calleeOf(model, node) : classBuiltBy(model, node);
  if (!isClass(owner)) return owner && !(isFunction(owner) && owner.generator) ? [owner] : [];
  return owner.body.body.flatMap<Node>((member) => {
    if (member.type === T.PropertyDefinition) return member.static ? [] : member;
    return member.type === T.MethodDefinition && member.kind === 'constructor' ? member.value : [];
  });
}

/** What a call or `new` makes, by itself or through the functions and constructors of the file. */
function resourceBehind(model: Model, node: Making, seen: Set<Node>): Resource | undefined {
  const own = resourceOf(model, node);
  // A client that is made only when its secret is there, or whose failure is caught, breaks no import.
  const isOptional = (): boolean =>
    closest(node, (at) => [T.IfStatement, T.ConditionalExpression, T.TryStatement].includes(at.type)) !== undefined ||
    closest(node, (at) => at.type === T.LogicalExpression && at.operator === '&&') !== undefined;
  if (own) return isSpared(model, node) || (own === 'secret' && isOptional()) ? undefined : own;
  for (const runner of runBy(model, node)) {
    if (seen.has(runner) || seen.size > 50) continue;
    seen.add(runner);
    for (const inner of makingsByRunner(model).get(runner) ?? []) {
      const isLazyFill = closest(inner, isFunction) === runner && inner.type === T.NewExpression;
      const resource = isLazyFill || isUnconditional(inner, runner) ? resourceBehind(model, inner, seen) : undefined;
      if (resource) return isSpared(model, node) ? undefined : resource;
    }
  }
  return undefined;
}

function findingAt(model: Model, node: Making, messageId: Resource): Finding {
  const keeper = closest(node, (at) =>
    'key' in at && at.type !== T.Property
      ? true
      : at.type === T.VariableDeclarator || at.type === T.AssignmentExpression || isFunction(at),
  );
  const target =
    keeper?.type === T.VariableDeclarator ? keeper.id : keeper?.type === T.AssignmentExpression && keeper.left;
  const client =
    messageId === 'connection' && /connect$/.test(lastName(node.callee) ?? '') && asMethodCall(node)?.object;
  const slot = (client ? slotOf(model, client) : undefined) ?? (target ? slotOf(model, target) : undefined);
  const label = slot ? labelOf(slot) : ((keeper && keyOf(keeper)) ?? lastName(node.callee) ?? 'default');
  return { messageId, node, slot, data: { slot: label } };
}

export const findEagerSingleton: Finder = (model) => {
  const atLoad = [...makingsByRunner(model).values()].flatMap((nodes) =>
    nodes[0] && runsOnce(model, nodes[0]) ? nodes : [],
  );
  const findings = atLoad.flatMap((node) => {
    // The body of a function that is invoked on the spot is in the list itself.
    const resource = isFunction(node.callee) ? undefined : resourceBehind(model, node, new Set());
    return resource ? findingAt(model, node, resource) : [];
  });
  if (findings.length === 0 || isTestFile(model) || isEntryPoint(model, atLoad)) return [];
  const bySlot = groupBy(
    findings.sort((a, b) => startOf(a.node) - startOf(b.node)),
    ({ slot, node }) => slot ?? node,
  );
  return [...bySlot.values()].flatMap((group) => group.slice(0, 1));
};
