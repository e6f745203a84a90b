import { matches } from '../../libraries/patterns.js';
import { stepOfCall } from '../../model/call-paths.js';
import type { Model } from '../../model/model.js';
import { isUnconditional } from '../../model/order.js';
import { functionAround, lastName, methodCallOn, type Node, T, userOf } from '../../model/syntax.js';
import { derivesFrom, isParameter } from '../../model/variables.js';
import { originsOf, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { usesOf } from '../../project/uses.js';
import type { Invocation } from '../../project/values.js';
import { type Evidence, evidenceFrom } from '../evidence.js';
import { endingAt, type Suspect } from '../state/suspect.js';
import { isPool } from './reloaded.js';

const CLOSES = '{,$}disconnect end close destroy quit';

/** Whether the client stays in sight and is only ever asked things: nothing keeps it, hands it on or closes it. */
function isDropped(project: Project, node: Node): boolean {
  const { nodes, isPartial } = usesOf(project, node);
  const isAsked = (use: Node): boolean => {
    const user = userOf(use);
    if (user.type === T.MemberExpression) return !matches(CLOSES, methodCallOn(use)?.method ?? '');
    return [T.VariableDeclarator, T.ReturnStatement, T.ArrowFunctionExpression, T.AwaitExpression].includes(user.type);
  };
  return !isPartial && nodes.every(isAsked);
}

function evidenceOfRequests(project: Project, node: Invocation): Evidence {
  if (!isDropped(project, node)) return 'latent';
  const evidence = evidenceFrom(originsOf(project, node), (origin) => origin.kind === 'request' && repeats(origin));
  return endingAt(evidence, { node, says: 'this makes another client' });
}

/** `new PrismaClient()` in a function that each request runs, always with the same options. */
export const findMadePerRequest = (model: Model, project: Project): Suspect[] =>
  [...model.nodes(T.NewExpression), ...model.nodes(T.CallExpression)].flatMap((node) => {
    const fn = functionAround(node);
    if (!fn || !isPool(model, node.callee, () => stepOfCall(model, node)) || !isUnconditional(node, fn)) return [];
    if (derivesFrom(model, node, isParameter) || model.nodes(T.ThisExpression, node).length > 0) return [];
    const finding = { messageId: 'perRequest', node, data: { slot: lastName(node.callee) ?? 'the client' } };
    return { finding, needs: 'witness', ask: () => evidenceOfRequests(project, node) };
  });
