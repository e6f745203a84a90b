import { returnedBy } from '../../model/calls.js';
import { initialOf } from '../../model/declarations.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Model } from '../../model/model.js';
import { slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  type Call,
  callTaking,
  contains,
  functionAround,
  type FunctionNode,
  isFunction,
  lastName,
  methodCallOn,
  type Node,
  T,
  userOf,
} from '../../model/syntax.js';
import { usageInFile } from '../../model/usages.js';
import { valueOf } from '../../model/variables.js';
import type { Project } from '../../project/project.js';
import { factAt } from '../../project/values.js';
import { roleByName } from './adders.js';
import { isTested, readsOfHolder, targetGiven } from './holders.js';

/** Whether nothing will call a function that `fn` returns. */
function dropsResultOf(project: Project, fn: FunctionNode): boolean {
  const taker = callTaking(fn);
  const fate = taker && factAt(project, taker, ({ results }) => results);
  if (fate === 'dropped')
    return lastName(taker?.callee ?? fn) !== 'then' || userOf(taker ?? fn).type === T.ExpressionStatement;
  return fate === 'cleanup' && fn.async;
}

/** Whether a node is part of a function that another returns. */
export function returnerOf(model: Model, node: Node): FunctionNode | undefined {
  const fn = functionAround(node);
  const outer = fn && functionAround(fn);
  if (!outer) return undefined;
  const isReturned = returnedBy(model, outer).some(
    (result) => contains(valueOf(model, result), fn) && valueOf(model, result).type !== T.CallExpression,
  );
  return isReturned ? outer : undefined;
}

export function isNeverRun(project: Project, removal: Node): boolean {
  const returner = returnerOf(project.modelOf(removal), removal);
  return returner !== undefined && dropsResultOf(project, returner);
}

/** Whether what the call returns, which may be the means to undo it, is thrown away or never looked at again. */
export function isResultLost(project: Project, call: Call): boolean {
  const model = project.modelOf(call);
  let result: Node = call;
  for (let next = methodCallOn(result); next && roleByName(next.call) === 'adds'; next = methodCallOn(result))
    result = next.call;
  while ([T.LogicalExpression, T.AwaitExpression].includes(userOf(result).type)) result = userOf(result);
  const user = userOf(result);
  if (user.type === T.ExpressionStatement) return true;
  const fn = isFunction(user) || user.type === T.ReturnStatement ? functionAround(result) : undefined;
  if (fn) {
    const givesNothing = /^(?:window|document|ipcRenderer)$/.test(lastName(asMethodCall(call)?.object ?? call) ?? '');
    return givesNothing || dropsResultOf(project, fn);
  }
  const list = callTaking(result) && asMethodCall(user);
  const isListed = list !== undefined && FILES_AWAY.test(list.method);
  const target = isListed ? list.object : targetGiven(result);
  const reads = target && (!isListed || isOwnList(model, target)) ? readsOfHolder(project, target) : undefined;
  if (!reads || wordsInMarkup(model).has(lastName(target ?? call) ?? '')) return false;
  return reads.every((read) => (isListed ? FILES_AWAY.test(methodCallOn(read)?.method ?? '') : isTested(read)));
}

const FILES_AWAY = /^(?:push|add)$/;

/** Whether a list is made empty where it is declared, so that nobody else has it. */
function isOwnList(model: Model, list: Node): boolean {
  const slot = slotOf(model, list);
  const made = slot && initialOf(model, slot);
  return (
    made?.type === T.ArrayExpression || (made?.type === T.NewExpression && usageInFile(model, made)?.source === 'rxjs')
  );
}
