import type { Store } from '../../findings/retention/stores.js';
import { nameOfFunction } from '../../model/calls.js';
import type { Model } from '../../model/model.js';
import { originsOf, parameterPlace } from '../../model/origins.js';
import {
  type Call,
  callOf,
  contains,
  functionAround,
  isFunction,
  keyOf,
  type Node,
  T,
  userOf,
} from '../../model/syntax.js';
import { isReassigned, variableOf, variablesIn } from '../../model/variables.js';
import { usesOf } from '../../project/uses.js';
import { functionsBehind } from '../../project/values.js';
import { replace } from '../edits.js';
import { describe, usesAcrossFiles } from '../retention/uses.js';
import { refuse } from '../rewrite.js';
import { addressOf, emptying } from './emptying.js';
import type { Plan } from './plan.js';
import { isStable } from './stability.js';

/** Makes the function that stores a value return the means to take it out again. */
export function returnRemover(plan: Plan, store: Store, isKey = false): void {
  const { model, style } = plan;
  const { fn, value } = store;
  const isPlain =
    !fn.async && !fn.generator && !('kind' in fn.parent && ['set', 'constructor'].includes(fn.parent.kind));
  const returns = model.nodes(T.ReturnStatement, fn).some((statement) => functionAround(statement) === fn);
  const returnType = fn.returnType?.typeAnnotation;
  if (!isPlain || returns || (returnType && returnType.type !== T.TSVoidKeyword))
    refuse('the function already has a result');
  const { holder, key } = addressOf(store);
  const isAtHand = (node: Node): boolean =>
    variablesIn(model, node).every(({ variable }) => {
      const isLocal = variable.identifiers.some((name) => contains(fn, name));
      return !isLocal || (!isReassigned(variable) && (variable.scope.block === fn || variable.scope.block === fn.body));
    });
  if (!isKey && (!variableOf(model, value) || !isAtHand(value))) refuse('what is stored has no name to be removed by');
  if (!isAtHand(holder) || (key && !(isAtHand(key) && isStable(model, key))))
    refuse('the collection cannot be named again');
  const code = emptying(
    plan,
    store,
    { holder: model.textOf(holder), key: key && model.textOf(key), value: model.textOf(value) },
    isKey,
  );
  if (returnType) plan.add(replace(returnType, '() => void'));
  plan.append(fn, ['return () => {', style.indent + plan.statement(code), `}${style.semi}`]);
}

/** Which argument of its function a stored value is, or is made from. */
export function storedArgument(model: Model, { fn, value }: Store, stored: Node = value): number | undefined {
  const variables = originsOf(model, stored).flatMap((origin) =>
    isFunction(origin) ? variablesIn(model, origin).map(({ variable }) => variable) : (variableOf(model, origin) ?? []),
  );
  return variables.map(parameterPlace).find((place) => place?.fn === fn)?.index;
}

/** The calls that are sure to be of a function, once it is shown that a new result disturbs none of its users. */
export function callsIgnoringResult({ context, model }: Plan, { fn }: Store): Call[] {
  const { project, survey } = context;
  const name = nameOfFunction(model, fn) ?? '';
  const isTypedElsewhere =
    (fn.parent.type === T.VariableDeclarator && fn.parent.id.typeAnnotation) ||
    (survey?.filesMentioning(name) ?? [model]).some((file) =>
      [T.TSMethodSignature, T.TSPropertySignature, T.TSAbstractMethodDefinition, T.MethodDefinition].some((type) =>
        file
          .nodes(type)
          .some(
            (member) =>
              keyOf(member) === name &&
              (type !== T.MethodDefinition ||
                (member.range[0] !== fn.parent.range[0] &&
                  /\bextends\b/.test(file.text) &&
                  survey?.dependsOn(file, model))),
          ),
      ),
    );
  if (isTypedElsewhere) refuse(`a type or a subclass also says what \`${name}\` returns`);
  // An effect would take the new result for its cleanup.
  const user = usesAcrossFiles(survey, model, fn).places.find(({ node }) => {
    const call = callOf(node);
    return !call || userOf(call).type !== T.ExpressionStatement;
  });
  if (user) refuse(`${describe(user)} may use what \`${name}\` returns`);
  return usesOf(project, fn)
    .nodes.flatMap((use) => callOf(use) ?? [])
    .filter(({ callee }) => functionsBehind(project, callee).length === 1);
}
