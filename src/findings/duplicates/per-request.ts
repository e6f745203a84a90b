import { librariesOf, usageOfModule } from '../../libraries/lookup.js';
import { matches } from '../../libraries/patterns.js';
import { stepOfCall } from '../../model/call-paths.js';
import type { Model } from '../../model/model.js';
import { importedModules, importOf } from '../../model/modules.js';
import { isUnconditional } from '../../model/order.js';
import {
  asMethodCall,
  baseOf,
  functionAround,
  lastName,
  methodCallOn,
  type Node,
  T,
  userOf,
} from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { derivesFrom, isParameter, valueOf } from '../../model/variables.js';
import { classConstructedBy } from '../../project/callers.js';
import { originsOf, repeats, runnerOf } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { usesOf } from '../../project/uses.js';
import type { Invocation } from '../../project/values.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import { endingAt, type Suspect } from '../state/suspect.js';
import { isPool } from './reloaded.js';

const CLOSES = '{,$}disconnect end close destroy quit release';

const PASSES_ON: readonly string[] = [
  T.VariableDeclarator,
  T.ReturnStatement,
  T.ArrowFunctionExpression,
  T.AwaitExpression,
  T.ExpressionStatement,
];

/** A field that an object is given as it is built. It goes when the object does. */
function isOwnField(user: Node): boolean {
  if (user.type === T.PropertyDefinition) return !user.static;
  const isOnThis = user.type === T.AssignmentExpression && baseOf(user.left).type === T.ThisExpression;
  return isOnThis && classConstructedBy(functionAround(user) ?? user) !== undefined;
}

/** Whether the client stays in sight and is only ever asked things: nothing keeps it, hands it on or closes it. */
function isDropped(project: Project, node: Node): boolean {
  const { nodes, isPartial } = usesOf(project, node);
  const isAsked = (use: Node): boolean => {
    const user = userOf(use);
    if (user.type === T.MemberExpression) return !matches(CLOSES, methodCallOn(use)?.method ?? '');
    return PASSES_ON.includes(user.type) || isOwnField(user);
  };
  // The search for a field's common name is cut short, and has been through the files near its class.
  return (!isPartial || isOwnField(userOf(node))) && nodes.every(isAsked);
}

function evidenceOfRequests(project: Project, node: Invocation): Evidence {
  if (!isDropped(project, node)) return 'latent';
  const evidence = evidenceFrom(
    originsOf(project, node),
    (origin) => origin.kind === 'request' && repeats(origin) && !origin.isSerial,
  );
  return endingAt(evidence, { node, says: 'this makes another client' });
}

/** Prisma's client is imported from wherever it was generated. */
export const mayConnect = (model: Model): boolean =>
  model.text.includes('PrismaClient') ||
  [...importedModules(model)].some((name) =>
    librariesOf(usageOfModule(name).source).some(({ pools, connects }) => pools ?? connects),
  );

/** What makes the client, for a call that makes a pool or opens a connection. */
function clientMadeBy(model: Model, node: Invocation): Invocation | undefined {
  if (isPool(model, node.callee, () => stepOfCall(model, node))) return node;
  const link = asMethodCall(node);
  const receiver = link && valueOf(model, link.object);
  const made = receiver && 'callee' in receiver ? receiver : node;
  if (!importOf(model, baseOf(made.callee)) || runnerOf(made) !== runnerOf(node)) return undefined;
  return factInFile(model, node, ({ connects }) => ({ connects })) && made;
}

/** `new PrismaClient()` in a function that each request runs, always with the same options. */
export const findMadePerRequest = (model: Model, project: Project): Suspect[] =>
  (mayConnect(model) ? [...model.nodes(T.NewExpression), ...model.nodes(T.CallExpression)] : []).flatMap((call) => {
    const runner = runnerOf(call);
    const node = runner && clientMadeBy(model, call);
    if (!node || !isUnconditional(call, runner)) return [];
    if (derivesFrom(model, node, isParameter) || model.nodes(T.ThisExpression, node).length > 0) return [];
    const finding = { messageId: 'perRequest', node, data: { slot: lastName(node.callee) ?? 'the client' } };
    return { finding, needs: 'witness', ask: () => evidenceOfRequests(project, node) };
  });
