import { factOf, type Usage, usageOfModule } from '../../libraries/lookup.js';
import { allWrites } from '../../model/accesses.js';
import { stepOfCall } from '../../model/call-paths.js';
import { calleeOf } from '../../model/calls.js';
import { guardsOf } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { isUnconditional } from '../../model/order.js';
import { labelOf, rootOf, slotOf } from '../../model/slots.js';
import { closest, functionAround, type Node, T } from '../../model/syntax.js';
import { filesAbove } from '../../project/load-order.js';
import type { Project } from '../../project/project.js';
import { librariesAround } from '../../project/roles.js';
import type { Invocation } from '../../project/values.js';
import type { Evidence } from '../evidence.js';
import type { Suspect } from '../state/suspect.js';

/** Told from the import alone, so that a file with no such client opens no other. */
export function isPool(model: Model, callee: Node, step = (): string => '()'): boolean {
  const imported = importOf(model, callee);
  if (!imported) return false;
  const { source, path } = usageOfModule(imported.source);
  const name = ['default', '*'].includes(imported.name) ? '' : `.${imported.name}`;
  const usage: Usage = { source, path: path + name + step() };
  return factOf(usage, ({ pools }) => ({ pools })) !== undefined;
}

/** The calls that each run of a function, or of the module, makes itself. */
function alwaysRunBy(model: Model, fn: Node | undefined): Invocation[] {
  if (fn && model.nodes(T.ReturnStatement, fn).length > 1) return [];
  return [...model.nodes(T.NewExpression, fn), ...model.nodes(T.CallExpression, fn)].filter(
    (node) => functionAround(node) === fn && isUnconditional(node, fn ?? model.program),
  );
}

function makesPool(model: Model, node: Invocation): boolean {
  const isOwnPool = (one: Invocation): boolean => isPool(model, one.callee, () => stepOfCall(model, one));
  const fn = node.type === T.CallExpression ? calleeOf(model, node) : undefined;
  return fn ? alwaysRunBy(model, fn).some(isOwnPool) : isOwnPool(node);
}

/** Whether the file asks the global object for what it has put there. */
const keepsOnGlobal = (model: Model): boolean =>
  allWrites(model).some(({ slot }) => rootOf(slot).kind === 'global' && guardsOf(model, slot).length > 0);

function evidenceOfReload(project: Project, node: Node): Evidence {
  const isReloaded = (path: string): boolean =>
    librariesAround(project, path).some(({ reloads }) => reloads?.test(path.replaceAll('\\', '/')));
  const path = project.codebase && filesAbove(project, project.own.path).find(isReloaded);
  const [entry] = (path === undefined ? undefined : project.modelAt(path))?.statements ?? [];
  if (!entry) return 'latent';
  return [
    { node: entry, says: 'the development server loads this file and its imports again after an edit' },
    { node, says: 'this makes another client' },
  ];
}

/** `const db = new PrismaClient()` at the top of a module that a development server runs again. */
export function findReloaded(model: Model, project: Project): Suspect[] {
  const atLoad = alwaysRunBy(model, undefined).filter((node) => makesPool(model, node));
  if (atLoad.length === 0 || keepsOnGlobal(model)) return [];
  return atLoad.flatMap((node) => {
    const keeper = closest(node, ({ type }) => type === T.VariableDeclarator || type === T.ExportDefaultDeclaration);
    // Where nothing reloads it there is no fault, not even a latent one.
    const evidence = keeper ? evidenceOfReload(project, node) : 'latent';
    if (evidence === 'latent') return [];
    const slot = keeper?.type === T.VariableDeclarator ? slotOf(model, keeper.id) : undefined;
    const data = { slot: slot ? labelOf(slot) : 'default' };
    return { finding: { messageId: 'reloaded', node, slot, data }, ask: () => evidence };
  });
}
