import { membersNamed } from '../../model/accesses.js';
import { alternativesOf } from '../../model/annotations.js';
import { functionOf } from '../../model/calls.js';
import { annotationOf, initialOf, isExportedValue } from '../../model/declarations.js';
import { runsOnce } from '../../model/lifetimes.js';
import { isTypeScript, type Model, spansInside } from '../../model/model.js';
import { moduleFormatOf } from '../../model/modules.js';
import { allMutations, type Mutation } from '../../model/mutations.js';
import { exportsObject, objectOf, type Slot, slotOfLiteral } from '../../model/slots.js';
import { keyOf, methodCallOn, type Node, startOf, T, type TSESTree, userOf, wrapped } from '../../model/syntax.js';
import { factInFile } from '../../model/usages.js';
import { isNullish } from '../../model/values.js';
import { mentionsOf, valueOf } from '../../model/variables.js';
import { exportsOf } from '../../project/exports/own-exports.js';
import { between, type Edit, replace } from '../edits.js';
import { startsLine } from '../layout.js';
import { needSurvey, refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { indentAt, quoted, styleOf } from '../style.js';
import { shown, type Use } from '../survey.js';
import { ignoresThis } from './current.js';
import { hasFirstValue, refuseUseOfFirstValue } from './first-value.js';
import { readThroughModule } from './module-reads.js';
import { isWritten, refuseCopyAtLoad } from './readers.js';

/** One place where the variable's value is handed to importers. */
interface Offer {
  readonly edit: Edit;
  readonly uses: readonly Use[];
}

function usesOf(context: RewriteContext, name: string, label: string): Use[] {
  const survey = needSurvey(context, `\`${label}\` is exported`);
  if (survey.isPublished(context.model, name)) refuse(`\`${label}\` is part of what its package publishes`);
  return survey.usesOfExport(context.model, name);
}

/** The reads of one property of an exported object. */
function usesOfProperty(whole: readonly Use[], key: string): Use[] {
  return whole.flatMap(({ model, node }): Use[] => {
    const user = userOf(node);
    const isPattern = user.type === T.VariableDeclarator && user.id.type === T.ObjectPattern;
    const keys =
      isPattern && user.id.type === T.ObjectPattern
        ? user.id.properties.map(keyOf)
        : [user.type === T.MemberExpression ? keyOf(user) : undefined];
    if (keys.includes(undefined)) refuse(`${shown(model.path)} hands on the whole exported object`);
    return keys.includes(key) ? [{ model, node: isPattern ? node : user }] : [];
  });
}

/** Node copies a CommonJS export once for an ES module's named import, and finds no name from the first getter on. */
function refuseNamedImports({ model, survey }: RewriteContext, names: readonly string[]): void {
  for (const name of moduleFormatOf(model) === 'esm' ? [] : names) {
    const takesByName = (other: Model): boolean =>
      other.nodes(T.ImportSpecifier).some(({ imported }) => other.textOf(imported) === name) ||
      other.nodes(T.ExportSpecifier).some(({ local }) => other.textOf(local) === name) ||
      membersNamed(other, name).some(({ object }) => isNamespace(other, object));
    const importer = survey
      ?.filesMentioning(name)
      .find((other) => takesByName(other) && survey.dependsOn(other, model));
    if (importer) refuse(`${shown(importer.path)} imports \`${name}\` by name, which a getter would hide from it`);
  }
}

const isNamespace = (model: Model, object: Node): boolean =>
  valueOf(model, object).type === T.AwaitExpression ||
  model.nodes(T.ImportNamespaceSpecifier).some(({ local }) => local.name === model.textOf(object));

/** A getter has the declared type, where a copy has what the variable is known to hold at that line. */
function refuseOtherType(model: Model, slot: Slot, isRead: boolean): void {
  const [type, initial] = [annotationOf(model, slot), initialOf(model, slot)];
  const isEmptyAtFirst = !initial || isNullish(initial);
  if (!type && (isEmptyAtFirst || model.textOf(initial) === '[]')) refuse('it needs a type annotation first');
  if (isRead && !isEmptyAtFirst && alternativesOf(model, type).length > 1) {
    refuse('importers may rely on its type being narrowed by its initial value');
  }
}

/** `{ defaultLevel: level }` may be meant to keep the first value. Nobody keeps a first value that is nothing. */
function refuseSnapshot(model: Model, slot: Slot, key: string, site: Node): void {
  const initial = initialOf(model, slot);
  const isSetAtLoad = mentionsOf(model, slot.variable ?? refuse('it is not a variable')).some(
    (node) => runsOnce(model, node) && isWritten({ node }),
  );
  if (key !== slot.name && (isSetAtLoad || (initial && !isNullish(initial)))) {
    refuse(`\`${key}\` may be meant to keep the first value of \`${slot.name}\``);
  }
  if (membersNamed(model, key).some((node) => node !== site && isWritten({ node }))) {
    refuse(`\`${key}\` is also assigned, which a getter would not allow`);
  }
  const owner = site.parent?.type === T.ObjectExpression ? slotOfLiteral(model, site.parent) : exportsObject(model);
  const isByAnyName = ({ node, how }: Mutation): boolean =>
    how === 'merge' || how === 'ownMerge' || (node.type === T.AssignmentExpression && keyOf(node.left) === undefined);
  if (allMutations(model).some((change) => isByAnyName(change) && objectOf(model, change.object) === owner))
    refuse(`\`${key}\` may be assigned by a merge or a computed name, which a getter would not allow`);
}

function inLiteral(context: RewriteContext, slot: Slot, property: TSESTree.Property): Offer {
  const { model } = context;
  const key = keyOf(property) ?? refuse('it is exported under a computed name');
  const owners = exportsOf(model).filter(({ node }) => node === property.parent);
  if (owners.length === 0 || property.computed) refuse('it is exported inside another object');
  refuseSnapshot(model, slot, key, property);
  const uses = owners.flatMap(({ name }) =>
    name === '*' ? usesOf(context, key, slot.name) : usesOfProperty(usesOf(context, name, slot.name), key),
  );
  const following = property.parent.properties.filter((other) => startOf(other) >= startOf(property));
  if (following.slice(1).some((other) => (keyOf(other) ?? key) === key)) refuse('a later property may take its place');
  if (owners.some(({ name }) => name === '*'))
    refuseNamedImports(
      context,
      following.flatMap((other) => keyOf(other) ?? []),
    );
  if (isTypeScript(model)) refuseOtherType(model, slot, uses.length > 0);

  const { eol, indent, semi } = styleOf(model);
  const margin = eol + indentAt(model.text, startOf(property));
  const body = `return ${slot.name}${semi}`;
  const block = startsLine(model, startOf(property)) ? `{${margin}${indent}${body}${margin}}` : `{ ${body} }`;
  return { edit: replace(property, `get ${model.textOf(property.key)}() ${block}`), uses };
}

function assigned(context: RewriteContext, slot: Slot, assignment: TSESTree.AssignmentExpression): Offer {
  const { model } = context;
  const { left, right, parent } = assignment;
  const name = exportsOf(model).find(({ node }) => node === right)?.name;
  if (name === '*') refuse('it is the whole of `module.exports`, which cannot have a getter');
  if (
    name === undefined ||
    left.type !== T.MemberExpression ||
    assignment.operator !== '=' ||
    !model.statements.includes(parent)
  ) {
    refuse('it is not exported by a plain statement');
  }
  refuseSnapshot(model, slot, name, left);
  refuseNamedImports(context, [name]);
  const descriptor = `{ enumerable: true, get: () => ${slot.name} }`;
  const text = `Object.defineProperty(${model.textOf(left.object)}, ${quoted(styleOf(model), name)}, ${descriptor})`;
  return { edit: replace(assignment, text), uses: usesOf(context, name, slot.name) };
}

function offerAt(context: RewriteContext, slot: Slot, copy: Node): Offer {
  const user = userOf(copy);
  if (wrapped(copy) !== copy || spansInside(context.model.comments, user).length > 0) {
    refuse('a cast or comment stands inside its export');
  }
  if (user.type === T.Property) return inLiteral(context, slot, user);
  if (user.type === T.AssignmentExpression) return assigned(context, slot, user);
  if (user.type !== T.ExportDefaultDeclaration || /\.(?:vue|svelte)$/.test(context.model.path)) {
    refuse('it is the whole of its module, which cannot have a getter');
  }
  const head = between(startOf(user), copy.range[1]);
  if (context.model.textOf(head).includes('(')) refuse('its export is in brackets');
  return { edit: replace(head, `export { ${slot.name} as default }`), uses: usesOf(context, 'default', slot.name) };
}

/** Where the module reads the copy itself: `module.exports.pool`. */
function ownReadsOf(model: Model, copy: Node): Use[] {
  const user = userOf(copy);
  const key = keyOf(user.type === T.AssignmentExpression ? user.left : user);
  return (key === undefined ? [] : membersNamed(model, key))
    .map((node) => ({ model, node }))
    .filter((use) => !isWritten(use));
}

/** What an importer has handed to the first value stays with that, while later calls would go to the next. */
function refuseSubscribers(model: Model, slot: Slot, uses: readonly Use[]): void {
  const subscriber = uses.find((use) => {
    const call = methodCallOn(use.node)?.call;
    if (!call) return false;
    return (
      factInFile(use.model, call, ({ does }) => does) === 'listens' ||
      call.arguments.some((one) => functionOf(use.model, one))
    );
  });
  if (subscriber && hasFirstValue(model, slot)) {
    refuse(`${shown(subscriber.model.path)} hands a listener to its first value, which a later one would not call`);
  }
}

/**
 *     module.exports = { pool };    module.exports = { get pool() { return pool; } };
 *     export default pool;          export { pool as default };
 */
export function exportLive(slot: Slot, context: RewriteContext): Rewrite {
  const { model } = context;
  const copies = mentionsOf(model, slot.variable ?? refuse('it is not a variable')).filter((use) =>
    isExportedValue(model, use),
  );
  if (copies.length === 0 || !copies.every((copy) => runsOnce(model, copy)))
    refuse('it is not exported by a plain statement');
  const offers = copies.map((copy) => offerAt(context, slot, copy));
  const uses = offers.flatMap((offer) => offer.uses);
  const writer = uses.find(isWritten);
  if (writer) refuse(`${shown(writer.model.path)} assigns to it`);
  refuseCopyAtLoad(uses, 'a getter');
  refuseSubscribers(model, slot, uses);
  refuseUseOfFirstValue(context, slot, [...uses, ...copies.flatMap((copy) => ownReadsOf(model, copy))]);
  return {
    summary: `Export \`${slot.name}\` so that importers read its present value.`,
    edits: offers.map(({ edit }) => edit),
    elsewhere: readThroughModule(uses, ignoresThis(context, slot)),
  };
}
