import { type Write, writesOf } from '../../model/accesses.js';
import { declarationOf, isPrivate } from '../../model/declarations.js';
import { isDecorated } from '../../model/decorators.js';
import { isFixedLiteral } from '../../model/inert.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { moduleFormatOf } from '../../model/modules.js';
import { labelOf, type Slot, slotOf, thisAt } from '../../model/slots.js';
import { contains, endOf, isClass, keyOf, type Node, startOf, T, type TSESTree } from '../../model/syntax.js';
import { derivesFrom, isParameter } from '../../model/variables.js';
import { between, type Edit, replace } from '../edits.js';
import { codeEnd, linesBefore } from '../layout.js';
import { shown } from '../survey.js';
import { refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { styleOf } from '../style.js';
import { ignoresThis, throughCurrent } from './current.js';
import { usersOfField } from './field-users.js';
import {
  holderCall,
  holderNameFor,
  refuseEarlyUse,
  refuseRunOn,
  summaryFor,
  wouldInferTooNarrowly,
  wrapInitial,
} from './holder-call.js';
import { retypeJsDoc } from './jsdoc-type.js';
import { isWritten, updateReaders } from './readers.js';

/** Where a field gets its first value: `static name = initial`, `{ name: initial }` or `exports.name = initial`. */
interface Site {
  readonly node: TSESTree.PropertyDefinition | TSESTree.Property | TSESTree.AssignmentExpression;
  readonly name: Node;
  readonly initial: Node | undefined;
  /** Where the initial value ends, with any brackets around it. */
  readonly end: number;
}

const topStatementAround = (model: Model, node: Node): Node =>
  model.statements.find((statement) => contains(statement, node)) ?? refuse('it is outside any script');

function siteOf(model: Model, slot: Slot): Site | undefined {
  const node = declarationOf(model, slot);
  if (node?.type === T.PropertyDefinition) {
    if (isDecorated(node) || node.declare || node.override) refuse('it is decorated, or declared elsewhere');
    const end = codeEnd(model, node);
    return { node, name: node.key, initial: node.value ?? undefined, end: model.text[end - 1] === ';' ? end - 1 : end };
  }
  if (node?.type === T.Property && node.kind === 'init' && !node.method) {
    return { node, name: node.key, initial: node.value, end: endOf(node) };
  }
  if (node) refuse(`\`${labelOf(slot)}\` is not a plain field`);
  const first = writesOf(model, slot).find(({ fn }) => !fn)?.node;
  if (!first) return undefined;
  const isPlain =
    first.type === T.AssignmentExpression && first.operator === '=' && first.left.type === T.MemberExpression;
  if (!isPlain || first.parent !== topStatementAround(model, first))
    refuse('its first value is not set by a plain statement');
  return { node: first, name: first.left, initial: first.right, end: endOf(first) };
}

/** The field itself becomes the holder. */
function holdInPlace(context: RewriteContext, slot: Slot, { node, name, initial, end }: Site): Edit[] {
  const { model } = context;
  const call = holderCall(context, slot, node, initial);
  if (node.type === T.Property && node.shorthand) {
    return [replace(node, `${slot.name}: ${call.open}${slot.name}${call.close}`)];
  }
  const isField = node.type === T.PropertyDefinition && isTypeScript(model) && !node.readonly;
  const head = `${isField ? 'readonly ' : ''}${model.textOf(name)}${node.type === T.Property ? ': ' : ' = '}`;
  return wrapInitial(model, name, end, initial, head, call);
}

/** The holder is a constant above the statement, and the field is its view. */
function holdAbove(context: RewriteContext, slot: Slot, { node, name, initial, end }: Site, holder: string): Edit[] {
  const { model } = context;
  const { eol, semi } = styleOf(model);
  const call = holderCall(context, slot, node, initial);
  const view = `${model.textOf(name)}${node.type === T.Property ? ':' : ' ='} ${holder}.view`;
  if (node.type === T.AssignmentExpression) {
    return wrapInitial(model, name, end, initial, `const ${holder} = `, {
      ...call,
      close: call.close + semi + eol + view,
    });
  }
  const isField = node.type === T.PropertyDefinition && isTypeScript(model);
  const value = call.open + (initial ? model.textOf(initial) : '') + call.close;
  return [
    linesBefore(model, topStatementAround(model, node), [`const ${holder} = ${value}${semi}`, '']),
    replace(between(startOf(name), end), (isField ? 'readonly ' : '') + view),
  ];
}

/** A CommonJS export that only functions set starts as `undefined`, above the first code that uses it. */
function declareExport(
  context: RewriteContext,
  slot: Slot,
  references: readonly Node[],
  holder: string | undefined,
): Edit[] {
  const { model } = context;
  const [first] = references;
  if (!first || slot.parent?.owner || isTypeScript(model)) refuse(`\`${labelOf(slot)}\` has no declaration`);
  const statement = topStatementAround(model, first);
  if (slot.parent && writesOf(model, slot.parent).length > 0) refuse('it is missing from `module.exports = { ... }`');
  refuseEarlyUse(model, slot, references, statement);
  const [{ semi }, made] = [styleOf(model), `${context.helper('stateHolder')}(undefined)`];
  const lines = holder
    ? [`const ${holder} = ${made}`, `${model.textOf(first)} = ${holder}.view`]
    : [`${model.textOf(first)} = ${made}`];
  if (!/^(?:module\.)?exports\b/.test(model.textOf(first))) refuse(`\`${labelOf(slot)}\` has no declaration`);
  return [linesBefore(model, statement, [...lines.map((line) => line + semi), ''])];
}

/** Moving a value above its statement must change neither when it is computed nor what its names mean. */
function canStandAbove(model: Model, site: Site | undefined): boolean {
  if (!site || site.node.type === T.AssignmentExpression) return true;
  const statement = topStatementAround(model, site.node);
  const isInner = site.node.type === T.PropertyDefinition && !/^(?:Class|Export)/.test(statement.type);
  return (
    !isInner && (!site.initial || (isFixedLiteral(model, site.initial) && !model.textOf(site.initial).includes('\n')))
  );
}

/** Node finds the names in `module.exports = { a: b, c }` for ES modules only up to the first value that is not a word. */
function refuseHiddenNames({ model, survey }: RewriteContext, { node }: Site): void {
  if (node.type !== T.Property || node.parent.type !== T.ObjectExpression) return;
  if (!/^[a-z_$][\w$]*$/i.test(model.textOf(node.value))) return;
  const importer = node.parent.properties
    .flatMap((property) => (startOf(property) > startOf(node) ? (keyOf(property) ?? []) : []))
    .flatMap((name) => survey?.usesOfExport(model, name) ?? [])
    .find((use) => moduleFormatOf(use.model) === 'esm');
  if (importer) refuse(`${shown(importer.model.path)} would no longer find the names that are exported after it`);
}

function refuseInherited(model: Model, slot: Slot): void {
  const owner = slot.parent?.owner;
  const isRead = /^(?:defaultProps|displayName|contextType|propTypes|styles|properties|observedAttributes|name)$/;
  if (isClass(owner) && !isPrivate(model, slot) && (owner.superClass || isRead.test(slot.name))) {
    refuse(`a base class or a framework may read \`${labelOf(slot)}\``);
  }
}

/** `Page.title = this.title`, or a constructor's argument kept in a static, is the instance's data in the wrong place. */
function refuseInstanceData(model: Model, slot: Slot): void {
  const isOwnData = ({ value, fn }: Write): boolean =>
    value !== undefined &&
    fn !== undefined &&
    thisAt(model, value)?.kind === 'instance' &&
    (model.nodes(T.ThisExpression, value).length > 0 || derivesFrom(model, value, isParameter));
  if (slot.parent?.kind === 'static' && !isPrivate(model, slot) && writesOf(model, slot).some(isOwnData)) {
    refuse("it holds one instance's data, and a holder would only hide that");
  }
}

/** A field that starts as a copy of a changing variable is a second place for one value, and a holder joins no places. */
function refuseCopyOfVariable(model: Model, initial: Node | undefined): void {
  const source = initial && slotOf(model, initial);
  if (source && writesOf(model, source).some(({ fn }) => fn))
    refuse(`it is a copy of \`${labelOf(source)}\`, and with a holder that copy would still go stale`);
}

/** A static field or CommonJS export keeps its name. It is a read-only view unless other files assign to it. */
export function holdField(slot: Slot, context: RewriteContext): Rewrite {
  const { model } = context;
  refuseInherited(model, slot);
  refuseInstanceData(model, slot);
  const site = siteOf(model, slot);
  refuseCopyOfVariable(model, site?.initial);
  if (wouldInferTooNarrowly(model, slot, site?.initial)) refuse('it needs a type annotation first');
  const users = usersOfField(context, slot);
  const references = users.references.filter((reference) => reference !== site?.name);
  if (site) {
    refuseEarlyUse(model, slot, references, site.node);
    refuseRunOn(model, site.end);
    refuseHiddenNames(context, site);
  }

  const isWrittenOutside = users.uses.some(isWritten);
  const hasView = !isPrivate(model, slot) && !isWrittenOutside && canStandAbove(model, site);
  const holder = hasView ? context.freshName(holderNameFor(slot)) : undefined;
  const receiver = ignoresThis(context, slot) && !isWrittenOutside ? 'any' : 'object';
  const declared = !site
    ? declareExport(context, slot, references, holder)
    : holder === undefined
      ? holdInPlace(context, slot, site)
      : holdAbove(context, slot, site, holder);
  const shape = !hasView ? 'holder' : site?.node.type === T.AssignmentExpression ? 'holderWithView' : 'view';
  const retyped = site ? retypeJsDoc(model, site.node, shape) : [];
  return {
    summary: summaryFor(slot),
    edits: [
      ...references.flatMap((reference) => throughCurrent(model, reference, { holder, receiver })),
      ...declared,
      ...retyped,
    ],
    elsewhere: updateReaders(context, slot, users, receiver),
  };
}
