import { writesOf } from '../../model/accesses.js';
import { slotHolding } from '../../model/calls.js';
import { initialOf } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { exportNamesOf } from '../../model/modules.js';
import { parameterPlace } from '../../model/origins.js';
import { parametersOf } from '../../model/parameters.js';
import type { Slot } from '../../model/slots.js';
import {
  callOf,
  endOf,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import { isEmptyValue } from '../../model/values.js';
import { isReassigned, mentionsOf, valueOf, variableOf } from '../../model/variables.js';
import { between, type Edit, insertAfter, replace } from '../edits.js';
import { replaceReference } from '../references.js';
import { attempt, Refusal, refuse, type RewriteContext } from '../rewrite.js';
import type { Place } from '../survey.js';

export interface Access {
  /** What takes the reference's place. Without it, the reference stays and gains `.current`. */
  readonly holder?: string;
  /** What `this` has to be when the value is called: nothing, the object that it is read from, or anything. */
  readonly receiver: 'none' | 'object' | 'any';
}

/** What every caller passes for a setter's parameter. Nothing unless all of them are in sight. */
function argumentsFor({ model, survey }: RewriteContext, value: Node): Place[] | undefined {
  const variable = variableOf(model, value);
  const { fn, index = -1 } = (variable && !isReassigned(variable) && parameterPlace(variable)) || {};
  const setter = fn && slotHolding(model, fn)?.variable;
  if (!setter || !survey || parametersOf(fn)[index] !== variable?.identifiers[0]) return undefined;
  const names = exportNamesOf(model, setter);
  const imported = attempt(() => names.flatMap((name) => survey.usesOfExport(model, name)));
  if (imported instanceof Refusal || names.some((name) => survey.isPublished(model, name))) return undefined;
  const own = mentionsOf(model, setter).filter(({ parent }) => parent?.type !== T.ExportSpecifier);
  const given = [...own.map((node) => ({ model, node })), ...imported].map((use) => {
    const passed = callOf(use.node)?.arguments.slice(0, index + 1) ?? [];
    const node = passed.some(({ type }) => type === T.SpreadElement) ? undefined : passed[index];
    return node && { model: use.model, node };
  });
  return given.length > 0 && given.every((place) => place !== undefined) ? given : undefined;
}

/** Whether the slot only ever holds arrow functions, which take no notice of `this`. */
export function ignoresThis(context: RewriteContext, slot: Slot): boolean {
  const { model } = context;
  const isArrow = (place: Place): boolean =>
    isEmptyValue(place.node) || valueOf(place.model, place.node).type === T.ArrowFunctionExpression;
  const initial = initialOf(model, slot);
  return [...(initial ? [initial] : []), ...writesOf(model, slot).map(({ value }) => value)].every(
    (node) => node && (isArrow({ model, node }) || argumentsFor(context, node)?.every(isArrow)),
  );
}

const isCalled = (node: Node): boolean => {
  const user = userOf(node);
  return callOf(node) !== undefined || (user.type === T.TaggedTemplateExpression && user.tag === wrapped(node));
};

/** `(0, x.current)()`. A line that starts with a bracket would continue one that has no semicolon. */
function detached(model: Model, reference: Node, text: string): Edit {
  const statement = statementAround(reference);
  const previous = statementsIn(statement.parent)?.findLast((other) => endOf(other) <= startOf(statement));
  const isOpen = previous && previous.type !== T.FunctionDeclaration && model.text[endOf(previous) - 1] !== ';';
  return replace(reference, `${isOpen && startOf(statement) === startOf(reference) ? ';' : ''}(0, ${text})`);
}

/** `Logger.write(line)` becomes `Logger.write.current.call(Logger, line)`. */
function calledOnObject(model: Model, reference: Node, text: string): Edit[] {
  const call = callOf(reference);
  const object = reference.type === T.MemberExpression ? model.textOf(reference.object) : '';
  const [opening, optional] = /^(\?\.)?\(/.exec(model.text.slice(endOf(reference), endOf(reference) + 3)) ?? [];
  if (!call || opening === undefined || !/^[\w$.]+$/.test(object)) refuse('a call of it would lose its `this`');
  const head = `${text}${optional ?? '.'}call(${object}${call.arguments.length > 0 ? ', ' : ''}`;
  return [replace(between(startOf(reference), endOf(reference) + opening.length), head)];
}

/** `<Icon></Icon>` becomes `<Icon.current></Icon.current>`. */
function inTags(model: Model, reference: Node, text: string): Edit[] {
  let name = reference;
  while (name.parent?.type === T.JSXMemberExpression) name = name.parent;
  if (name.parent?.type !== T.JSXOpeningElement) return [];
  const closing = name.parent.parent.closingElement?.name;
  const { length } = model.textOf(reference);
  return [reference, ...(closing ? [between(startOf(closing), startOf(closing) + length)] : [])].map((tag) =>
    replace(tag, text),
  );
}

/** The edits that send one reference through its holder. */
export function throughCurrent(model: Model, reference: Node, { holder, receiver }: Access): Edit[] {
  const [user, text] = [userOf(reference), `${holder ?? model.textOf(reference)}.current`];
  if (user.type === T.UnaryExpression && user.operator === 'delete') refuse('it is deleted');
  if (user.type === T.TSImportEqualsDeclaration) refuse('it is given another name with `import =`');
  if (reference.type.startsWith('JSX')) return inTags(model, reference, text);
  if (!isCalled(reference) || receiver === 'any') {
    return [
      holder === undefined && reference.type !== T.Identifier
        ? insertAfter(reference, '.current')
        : replaceReference(model, reference, text),
    ];
  }
  return receiver === 'none' ? [detached(model, reference, text)] : calledOnObject(model, reference, text);
}
