import { factOf, GLOBAL, guessOf, OUT_OF_SIGHT, type Topic, type Usage, usageOfModule } from '../libraries/lookup.js';
import { stepOfCall } from './call-paths.js';
import { functionOf } from './calls.js';
import { initialOf } from './declarations.js';
import type { Model } from './model.js';
import { importOf, isOwnModule } from './modules.js';
import { slotOf } from './slots.js';
import { isClass, keyOf, lastName, type Node, T, unwrap } from './syntax.js';
import { valueOf, variableOf } from './variables.js';

const MOST_HOPS = 8;

/** How an expression uses a library, as far as its own file shows. Nothing for a function or class of the file. */
export function usageInFile(model: Model, expression: Node, hops = 0): Usage | undefined {
  const node = unwrap(expression);
  const further = (from: Node, step: string): Usage | undefined => {
    const usage = hops < MOST_HOPS ? usageInFile(model, from, hops + 1) : undefined;
    return usage && { ...usage, path: usage.path + step };
  };
  const imported = importOf(model, node);
  if (imported && !isOwnModule(imported.source)) {
    const { source, path } = usageOfModule(imported.source);
    return { source, path: imported.name === '*' || imported.name === 'default' ? path : `${path}.${imported.name}` };
  }
  if (node.type === T.CallExpression || node.type === T.NewExpression)
    return further(node.callee, stepOfCall(model, node));
  if (functionOf(model, node) || isClass(valueOf(model, node))) return undefined;
  const slot = imported ? undefined : slotOf(model, node);
  const initial = slot && initialOf(model, slot);
  if (initial && 'callee' in unwrap(initial)) return further(initial, '') ?? { source: OUT_OF_SIGHT, path: '' };
  if (node.type === T.MemberExpression) return further(node.object, `.${keyOf(node) ?? ''}`);
  const isGlobal = node.type === T.Identifier && !variableOf(model, node);
  return { source: isGlobal ? GLOBAL : OUT_OF_SIGHT, path: `.${imported?.name ?? lastName(node) ?? ''}` };
}

/** What the libraries' entries, or else its name, say of a call that the file does not itself define. */
export function factInFile<Kind extends string>(model: Model, node: Node, topic: Topic<Kind>): Kind | undefined {
  const usage = usageInFile(model, node);
  return usage && (factOf(usage, topic) ?? guessOf(usage, topic));
}
