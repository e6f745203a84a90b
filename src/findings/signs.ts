import { isTestOrBundle } from '../model/file-roles.js';
import { perModel } from '../model/memo.js';
import type { Model } from '../model/model.js';
import { isComponentFile } from '../model/scripts.js';
import { functionAround, keyOf, type Node, T, unwrap } from '../model/syntax.js';
import type { Switches } from './finding.js';
import { mayConnect } from './duplicates/per-request.js';
import type { RuleName } from './index.js';

// What a file has to show for a rule to find anything in it. The signs are read off the index of the tree: a file
// without them needs no scopes, no slots and no project. tests/signs.test.ts shows that they hide no finding.

type Sign = (model: Model) => boolean;

const CHANGES_OBJECT = /^(?:set|add|push|unshift|delete|pop|shift|splice|clear|fill|sort|reverse)$/;
/** In the name of a function that merges into its argument, or of the package that it comes from. */
const MERGES = /merge|assign|extend\b|defaults/i;

/** Code in a function, or in the initialiser of a field. */
function runsLater(node: Node): boolean {
  for (let at = node.parent; at; at = at.parent) if (at.type === T.ClassBody) return true;
  return functionAround(node) !== undefined;
}

const writes: Sign = perModel(
  (model) =>
    model.nodes(T.AssignmentExpression).length + model.nodes(T.UpdateExpression).length > 0 ||
    model.nodes(T.UnaryExpression).some(({ operator }) => operator === 'delete') ||
    [...model.nodes(T.ForOfStatement), ...model.nodes(T.ForInStatement)].some(
      ({ left }) => left.type !== T.VariableDeclaration,
    ) ||
    model.nodes(T.CallExpression).some(({ callee }) => CHANGES_OBJECT.test(keyOf(unwrap(callee)) ?? '')),
);

const BRANCHES = [T.IfStatement, T.LogicalExpression, T.ConditionalExpression, T.WhileStatement, T.DoWhileStatement];

const branches: Sign = perModel(
  (model) =>
    BRANCHES.some((type) => model.nodes(type).length > 0) ||
    model.nodes(T.AssignmentExpression).some(({ operator }) => operator === '??=' || operator === '||='),
);

/** A call that is given something, and that may run more than once. */
const handsOver: Sign = perModel((model) =>
  model.nodes(T.CallExpression).some((call) => call.arguments.length > 0 && runsLater(call)),
);

const says =
  (pattern: RegExp): Sign =>
  ({ text }) =>
    pattern.test(text);
const both =
  (one: Sign, other: Sign): Sign =>
  (model) =>
    one(model) && other(model);
const any =
  (...signs: Sign[]): Sign =>
  (model) =>
    signs.some((sign) => sign(model));

const fillsUnderGuard = both(branches, writes);
/** A slot that a guard can find empty each time: a variable that is no constant, or a static field. */
const declaresSlot: Sign = (model) =>
  model.nodes(T.VariableDeclaration).some(({ kind }) => kind !== 'const') ||
  model.nodes(T.PropertyDefinition).some((field) => field.static);
const buildsAtLoad: Sign = (model) =>
  [...model.nodes(T.NewExpression), ...model.nodes(T.CallExpression)].some((node) => !functionAround(node));

/** A rule that has no entry looks at every file. */
const SIGNS: Readonly<Partial<Record<RuleName, Sign>>> = {
  'no-racy-lazy-init': any(fillsUnderGuard, says(/\.is(?:Ready|Initialized)\b/)),
  'no-broken-double-check': fillsUnderGuard,
  'no-early-publish': any(writes, says(/\bisOpen\b/)),
  'no-cached-rejection': any(fillsUnderGuard, says(/once|mem/i), both(writes, says(/\.then\(/))),
  'no-duplicate-instance': any(writes, both(branches, declaresSlot), buildsAtLoad, mayConnect),
  'no-ignored-instance-args': fillsUnderGuard,
  'prefer-lazy': fillsUnderGuard,
  'no-strong-ui-ref': writes,
  'no-strong-listener-ref': any(writes, handsOver),
  'no-unbounded-cache': writes,
  'no-mutable-global-state': any(writes, says(MERGES)),
  'no-shared-request-state': any(writes, handsOver),
};

/** The rules that report nothing but latent faults in a test or a bundle. */
const NEED_EVIDENCE: readonly RuleName[] = [
  'no-racy-lazy-init',
  'no-broken-double-check',
  'no-early-publish',
  'no-cached-rejection',
  'no-strong-ui-ref',
  'no-strong-listener-ref',
  'no-mutable-global-state',
  'no-shared-request-state',
];

export function mayHoldShape(model: Model, rule: RuleName, switches: Switches): boolean {
  if (NEED_EVIDENCE.includes(rule) && !Object.values(switches).some(Boolean) && isTestOrBundle(model)) return false;
  // A component's markup can write and subscribe too, and is not in the index.
  return isComponentFile(model.path) || (SIGNS[rule]?.(model) ?? true);
}
