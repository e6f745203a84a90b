import { allWrites } from '../../model/accesses.js';
import { isTestFile, placeOf } from '../../model/file-roles.js';
import { runsOnce } from '../../model/lifetimes.js';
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
import { constructorOf } from '../../project/callers.js';
import { runnerOf } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { codeBehind, factAt, type Invocation } from '../../project/values.js';
import type { Finder, Finding } from '../finding.js';
import { type Resource, resourceOf } from './eager-resources.js';

const ENTRY_NAME =
  /^(?:main|server|cli|entry|bootstrap|start|seed|migrate|sw|service-worker|background|preload|instrumentation|worker)\.\w+$|^entry[.-]|\.(?:config|worker|entry)\.\w+$/;
const ENTRY_FOLDER = /^(?:bin|scripts|examples?|benchmarks?|migrations|seeds)$/;
/** Conditions under which an importer, or at least a test, is spared. */
const SPARING =
  /\brequire\.main\b|\bimport\.meta\.main\b|\bprocess\.argv\b|['"]test['"]|\b(?:VITEST|JEST_WORKER_ID|building|isMainThread)\b/;

const makingsByRunner = perModel((model) =>
  groupBy<Invocation, Node | undefined>([...model.nodes(T.NewExpression), ...model.nodes(T.CallExpression)], runnerOf),
);

/** A file that nothing imports for its values: it is run, and may set up what it likes. */
function isEntryPoint(project: Project, atLoad: readonly Invocation[]): boolean {
  const model = project.own;
  const startsProgram = (node: Node): boolean =>
    factAt(project, node, ({ does }) => does) === 'serves' || factAt(project, node, ({ runs }) => runs) === 'root';
  const { folder, name } = placeOf(model);
  if (ENTRY_NAME.test(name) || ENTRY_FOLDER.test(folder) || model.text.startsWith('#!')) return true;
  if (atLoad.some((node) => startsProgram(node) && !isSpared(model, node))) return true;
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

/** The functions, and the classes for their fields, that a call or `new` runs. */
const runBy = (project: Project, { callee }: Invocation): Node[] =>
  codeBehind(project, callee).flatMap<Node>((code) => {
    if (isClass(code)) return [code, constructorOf(project, code) ?? []].flat();
    return isFunction(code) && code.generator ? [] : code;
  });

/** What a call or `new` makes, by itself or through the project's functions and constructors. */
function resourceBehind(project: Project, node: Invocation, seen: Set<Node>): Resource | undefined {
  const [model, own] = [project.modelOf(node), resourceOf(project, node)];
  // A client that is made only when its secret is there, or whose failure is caught, breaks no import.
  const isOptional = (): boolean =>
    closest(node, (at) => [T.IfStatement, T.ConditionalExpression, T.TryStatement].includes(at.type)) !== undefined ||
    closest(node, (at) => at.type === T.LogicalExpression && at.operator === '&&') !== undefined;
  if (own) return isSpared(model, node) || (own === 'secret' && isOptional()) ? undefined : own;
  for (const runner of runBy(project, node)) {
    if (seen.has(runner) || seen.size > 50) continue;
    seen.add(runner);
    for (const inner of makingsByRunner(project.modelOf(runner)).get(runner) ?? []) {
      const isLazyFill = closest(inner, isFunction) === runner && inner.type === T.NewExpression;
      const resource = isLazyFill || isUnconditional(inner, runner) ? resourceBehind(project, inner, seen) : undefined;
      if (resource) return isSpared(model, node) ? undefined : resource;
    }
  }
  return undefined;
}

function findingAt(model: Model, node: Invocation, messageId: Resource): Finding {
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

export const findEagerSingleton: Finder = (model, _, project) => {
  const atLoad = [...makingsByRunner(model).values()].flatMap((nodes) =>
    nodes[0] && runsOnce(model, nodes[0]) ? nodes : [],
  );
  const findings = atLoad.flatMap((node) => {
    // The body of a function that is invoked on the spot is in the list itself.
    const resource = isFunction(node.callee) ? undefined : resourceBehind(project, node, new Set());
    return resource ? findingAt(model, node, resource) : [];
  });
  if (findings.length === 0 || isTestFile(model) || isEntryPoint(project, atLoad)) return [];
  const bySlot = groupBy(
    findings.sort((a, b) => startOf(a.node) - startOf(b.node)),
    ({ slot, node }) => slot ?? node,
  );
  return [...bySlot.values()].flatMap((group) => group.slice(0, 1));
};
