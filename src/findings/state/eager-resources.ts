import { GLOBAL, OUT_OF_SIGHT } from '../../libraries/lookup.js';
import { readsOf } from '../../model/accesses.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { slotOf } from '../../model/slots.js';
import { asMethodCall, lastName, methodCallOn, type Node, T, unwrap, userOf } from '../../model/syntax.js';
import { destructuredFrom, initOf, valueOf, variableOf } from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import { factAt, type Invocation, usagesOf } from '../../project/values.js';

export type Resource = 'connection' | 'timer' | 'worker' | 'secret';

/** How packages that have no entry name the function that makes a client. */
const FACTORY = /^(?:create\w*Client|client|neon|twilio|stripe|algoliasearch|cert)$/i;
const SECRET = /(?:^|_)(?:KEY|APIKEY|SECRET|TOKEN|PASSWORD|CREDENTIALS|SID)(?:_|$)/;

const isEnvironment = (model: Model, node: Node): boolean => /(?:^|\.)env$/.test(model.textOf(valueOf(model, node)));

/** The environment variables that a value is made from and has no fallback for. */
function variablesNeeded(model: Model, expression: Node, depth = 0): string[] {
  const node = unwrap(expression);
  const within = (parts: readonly Node[]): string[] =>
    depth > 6 ? [] : parts.flatMap((part) => variablesNeeded(model, part, depth + 1));
  if (node.type === T.ObjectExpression)
    return within(node.properties.map((part) => ('value' in part ? part.value : part.argument)));
  if (node.type === T.MemberExpression) return isEnvironment(model, node.object) ? [lastName(node) ?? ''] : [];
  if (node.type === T.LogicalExpression)
    return /^(?:''|"")$/.test(model.textOf(node.right)) ? within([node.left]) : within([node.right]);
  const tidied = asMethodCall(node);
  if (tidied) return within([tidied.object]);
  const variable = variableOf(model, node);
  if (!variable) return [];
  const taken = destructuredFrom(variable);
  if (taken) return isEnvironment(model, taken.from) ? [taken.key] : [];
  const imported = importOf(model, node);
  if (imported?.source.startsWith('$env/')) return [imported.name];
  const init = initOf(variable);
  return init ? within([init]) : [];
}

/** A package's class or factory is taken to check a secret as soon as it gets one. */
function isClientOfPackage(project: Project, node: Invocation): boolean {
  const callee = unwrap(node.callee);
  return usagesOf(project, node).some(
    ({ source }) =>
      source !== GLOBAL &&
      source !== OUT_OF_SIGHT &&
      (node.type === T.NewExpression ||
        FACTORY.test(callee.type === T.CallExpression ? source : (lastName(callee) ?? ''))),
  );
}

/** A timer that is unreferenced lets the process end. */
function isUnreferenced(model: Model, timer: Node): boolean {
  const user = userOf(timer);
  const target = user.type === T.VariableDeclarator ? user.id : user.type === T.AssignmentExpression && user.left;
  const slot = target ? slotOf(model, target) : undefined;
  return [timer, ...(slot ? readsOf(model, slot) : [])].some((use) => methodCallOn(use)?.method === 'unref');
}

/** What a call or `new` opens, starts or needs on the spot. */
export function resourceOf(project: Project, node: Invocation): Resource | undefined {
  const model = project.modelOf(node);
  // A bundler turns such an import into a worker's constructor.
  if (/[?.](?:shared)?worker\b/.test(importOf(model, node.callee)?.source ?? '') && node.type === T.NewExpression)
    return 'worker';
  const starts = factAt(project, node, (facts) => facts.starts);
  if (starts === 'nothing' || isUnreferenced(model, node)) return undefined;
  if (starts && starts !== 'given' && starts !== 'address') return starts;
  if (!starts && !isClientOfPackage(project, node)) return undefined;
  const isSecret = (name: string): boolean => SECRET.test(name) && !/PUBLIC|PUBLISHABLE|^VITE_/.test(name);
  const needed = node.arguments.flatMap((argument) => variablesNeeded(model, argument));
  return needed.some((name) => starts === 'address' || isSecret(name)) ? 'secret' : undefined;
}
