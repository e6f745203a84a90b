import { functionOf, returnedBy, usesOfFunction } from '../../../model/calls.js';
import type { Model } from '../../../model/model.js';
import { closest, contains, type FunctionNode, isFunction, keyOf, type Node, T } from '../../../model/syntax.js';
import { valueOf } from '../../../model/variables.js';
import type { Plan } from '../plan.js';
import { routeTo, statementHolding } from '../route.js';
import { isStable } from '../stability.js';
import { extendEnd } from './ending.js';
import { isVeto, LAST_METHODS, requireLastUse } from './own-end.js';
import type { Owner } from './owner.js';
import { firstOnRoute, scopeHome } from './scope-home.js';

/** The `destroy` of the one object that a function returns. */
function endOfResult(model: Model, factory: FunctionNode): FunctionNode | undefined {
  const [result, other] = returnedBy(model, factory).map((each) => valueOf(model, each));
  const properties = result?.type === T.ObjectExpression && !other ? result.properties : [];
  const property = properties.find((each) => LAST_METHODS.includes(keyOf(each) ?? ''));
  const end = property?.type === T.Property ? functionOf(model, property.value) : undefined;
  return end && contains(factory, end) && usesOfFunction(model, end).length <= 1 ? end : undefined;
}

/** The object that one call of a function makes and returns, as a Svelte action does. */
export function factoryOwner(plan: Plan, node: Node): Owner | undefined {
  const { model } = plan;
  const factory = closest(node, (at): at is FunctionNode => isFunction(at) && endOfResult(model, at) !== undefined);
  const end = factory && endOfResult(model, factory);
  if (!end || factory.body.type !== T.BlockStatement) return undefined;
  const route = routeTo(model, node, (fn) => fn === factory);
  const isBuilt = route.entries.every((entry) => entry === factory);
  const anchor = firstOnRoute(factory.body.body, route);
  requireLastUse(plan, end, route);
  return {
    kind: 'factory',
    when: 'when the object is destroyed',
    body: factory,
    route: { ...route, isLate: route.isLate && !factory.async },
    ends: [end],
    isOnce: isBuilt && route.isOnce,
    isSure: isBuilt && route.isSure,
    mayEndTwice: true,
    endsBeside: route.steps.length === 1 && statementHolding(factory.body.body, node) === node.parent,
    home: scopeHome(plan, anchor, (part) => isStable(model, part)),
    atEnd(codes, reads, follows) {
      extendEnd(plan, end, { codes, reads, follows, isVeto: (statement) => isVeto(model, end, statement) });
    },
  };
}
