import type { Model } from '../../../model/model.js';
import { importOf } from '../../../model/modules.js';
import { childOf, instanceOf, type Slot, slotOfLiteral, staticsOf, variableSlot } from '../../../model/slots.js';
import { isClass, keyOf, type Node, T } from '../../../model/syntax.js';
import { variableOf } from '../../../model/variables.js';
import { lineageOf } from '../../../project/members.js';
import { nodesBehindExport } from '../../../project/modules.js';
import type { Project } from '../../../project/project.js';
import { targetOf } from '../../../project/search.js';
import type { Value } from '../../../project/value.js';

/** A slot, in the file that declares it. */
export type Home = readonly [Model, Slot];

function homesOfExport(project: Project, model: Model | undefined, name: string, seen?: Set<Node>): Home[] {
  const nodes = model ? nodesBehindExport(project, model, name) : [];
  return nodes.flatMap((node) => homesOfName(project, project.modelOf(node), node, seen));
}

function homesOfName(project: Project, model: Model, name: Node, seen = new Set<Node>()): Home[] {
  if (seen.has(name)) return [];
  seen.add(name);
  const [variable, imported] = [variableOf(model, name), importOf(model, name)];
  const path = imported && imported.name !== '*' ? targetOf(project, model, imported.source) : undefined;
  const there =
    imported && path !== undefined ? homesOfExport(project, project.modelAt(path), imported.name, seen) : [];
  return variable ? [[model, variableSlot(model, variable)], ...there] : [];
}

function homesOfMember(project: Project, holder: Value, key: string | undefined): Home[] {
  if (holder.kind === 'outside') return [];
  if (holder.kind === 'module') return key === undefined ? [] : homesOfExport(project, holder.model, key);
  return lineageOf(project, holder.node).flatMap((node): Home[] => {
    const model = project.modelOf(node);
    if (node.type === T.ObjectExpression) return [[model, childOf(slotOfLiteral(model, node), key)]];
    if (holder.kind === 'made' && !isClass(node)) return [];
    return [[model, childOf((holder.kind === 'instance' ? instanceOf : staticsOf)(model, node), key)]];
  });
}

/** The slots, in any file, that an expression may be a spelling of. `holders` are the objects that it is a member of. */
export function homesOf(project: Project, node: Node, holders: readonly Value[]): Home[] {
  const key = node.type === T.MemberExpression ? keyOf(node) : undefined;
  return [
    ...homesOfName(project, project.modelOf(node), node),
    ...holders.flatMap((holder) => homesOfMember(project, holder, key)),
  ];
}
