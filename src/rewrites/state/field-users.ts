import { variableNaming } from '../../findings/state/visibility.js';
import { membersNamed, referencesOf, writesOf } from '../../model/accesses.js';
import { declarationOf, isExportedValue, isPrivate } from '../../model/declarations.js';
import type { Model } from '../../model/model.js';
import { exportsObject, labelOf, objectOf, type Slot, slotOf } from '../../model/slots.js';
import { baseOf, callTaking, keyOf, lastName, type Node, T, userOf, wrapped } from '../../model/syntax.js';
import { mentionsOf, variableOf } from '../../model/variables.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import { type Place, shown, type Use } from '../survey.js';
import { everyReference, namesIndirectly } from '../references.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { exportNamesOfClass } from './export-names.js';
import { type Found, readersOf } from './readers.js';

const NOBODY: Found = { uses: [], inMarkup: [] };

/** Whether an object's properties are read there by names that cannot be seen. */
function isEnumerated(object: Node): boolean {
  const [user, call] = [userOf(object), callTaking(object)];
  if (user.type === T.MemberExpression) return user.object === wrapped(object) && keyOf(user) === undefined;
  const isReflected = call !== undefined && /^(?:Object|Reflect|JSON)$/.test(lastName(baseOf(call.callee)) ?? '');
  return isReflected || user.type === T.SpreadElement || user.type === T.ForInStatement;
}

/** Whether the object is only looked into, built or named as a type there, and so gets no second name. */
function staysInSight(home: Model, { model, node: object }: Place): boolean {
  const user = userOf(object);
  if (user.type === T.MemberExpression) return user.object === wrapped(object);
  if (user.type === T.NewExpression) return user.callee === wrapped(object);
  if (isExportedValue(model, object)) return model === home;
  return /^(?:TS|JSX|Export|Binary|Unary)/.test(user.type);
}

/** A `.name` that is not known to be this field, nor to be something else. */
function hasStray(model: Model, name: string, known: ReadonlySet<Node | undefined>): boolean {
  const isOther = (member: Node): boolean => slotOf(model, member)?.parent?.kind === 'instance';
  const isStray = membersNamed(model, name).some((member) => !known.has(member) && !isOther(member));
  const isRedeclared = model
    .nodes(T.PropertyDefinition)
    .some((field) => field.static && keyOf(field) === name && !known.has(field));
  return isStray || isRedeclared || namesIndirectly(model, name) || wordsInMarkup(model).has(name);
}

function usersOfStatic(context: RewriteContext, slot: Slot, owner: Node): Found {
  const { model, survey } = context;
  const label = labelOf(slot);
  const variable = variableNaming(model, owner);
  const names = exportNamesOfClass(model, owner);
  const imported = names.length > 0 ? readersOf(context, label, names) : NOBODY;
  const own = variable ? mentionsOf(model, variable) : [];
  const selves = model.nodes(T.ThisExpression, owner).filter((self) => slotOf(model, self) === slot.parent);
  const classUses: Place[] = [...[...own, ...selves].map((node) => ({ model, node })), ...imported.uses];
  const enumerator = classUses.find(({ node }) => isEnumerated(node));
  if (enumerator) refuse(`${shown(enumerator.model.path)} reads the class by computed names`);

  const uses = imported.uses.flatMap((use): Use[] => {
    const member = userOf(use.node);
    const key =
      member.type === T.TSQualifiedName ? member.right.name : member.type === T.MemberExpression && keyOf(member);
    return key === slot.name ? [{ model: use.model, node: member }] : [];
  });
  const known = new Set([...uses.map(({ node }) => node), ...referencesOf(model, slot), declarationOf(model, slot)]);
  const escapes = imported.inMarkup.length > 0 || !classUses.every((use) => staysInSight(model, use));
  const suspects = (survey?.filesMentioning(slot.name) ?? [model]).filter(
    (file) =>
      escapes || ['.constructor', `'${slot.name}']`, `"${slot.name}"]`].some((sign) => file.text.includes(sign)),
  );
  const stray = suspects.find((file) => hasStray(file, slot.name, known));
  if (stray) refuse(`${shown(stray.path)} may reach \`${label}\` through another name`);
  return { uses, inMarkup: [] };
}

/** Refuses unless the file uses its own `exports` only as `exports.name`, and all of it is one object. */
function refuseLooseExports(model: Model): void {
  const whole = exportsObject(model);
  const bare = model.scopes.scopes
    .flatMap(({ references }) => references.map(({ identifier }) => identifier))
    .filter((node) => node.name === 'exports' && !variableOf(model, node));
  const selves = model.nodes(T.ThisExpression).filter((self) => slotOf(model, self) === whole);
  const named = membersNamed(model, 'exports').filter((member) => objectOf(model, member) === whole);
  const replaced = writesOf(model, whole);
  const isPlain = (use: Node): boolean =>
    replaced.some(({ target }) => target === use) || (userOf(use).type === T.MemberExpression && !isEnumerated(use));
  if (![...bare, ...selves, ...named].every(isPlain)) refuse('the file hands on its `exports` as a whole');
  const isLiteral = replaced.every(
    ({ value, fn, node }) => !fn && value?.type === T.ObjectExpression && node.parent?.type === T.ExpressionStatement,
  );
  if (replaced.length > (bare.length > 0 ? 0 : 1) || !isLiteral) refuse('`module.exports` is replaced');
}

/** `this.count = 1` in a static method gives each subclass a field of its own, where a holder would be shared. */
function refuseFieldPerSubclass({ model, survey }: RewriteContext, slot: Slot, owner: Node): void {
  const isThroughThis = writesOf(model, slot).some(({ target }) => baseOf(target).type === T.ThisExpression);
  if (!isThroughThis || slot.name.startsWith('#')) return;
  const variable = variableNaming(model, owner);
  const names = exportNamesOfClass(model, owner);
  if (names.length > 0 && !survey) refuse('a subclass in another file would have a field of its own');
  const imported = names.flatMap((name) => survey?.usesOfExport(model, name) ?? []);
  const uses = [...(variable ? mentionsOf(model, variable) : []).map((node) => ({ model, node })), ...imported];
  const isExtended = uses.some((use) => !staysInSight(model, use));
  if (isExtended || names.some((name) => survey?.isPublished(model, name))) {
    refuse(`a subclass gets its own \`${slot.name}\` when it is assigned through \`this\``);
  }
}

/** `typeof Logger.level` */
const typeQueriesOf = (model: Model, slot: Slot): Node[] =>
  model
    .nodes(T.TSQualifiedName)
    .filter(({ left, right }) => right.name === slot.name && objectOf(model, left) === slot.parent);

/** The references to a static field or CommonJS export in its own file, and its users in the others. */
export function usersOfField(context: RewriteContext, slot: Slot): Found & { references: readonly Node[] } {
  const { model } = context;
  const owner = slot.parent?.owner;
  const inTypes = typeQueriesOf(model, slot);
  if (owner) refuseFieldPerSubclass(context, slot, owner);
  else refuseLooseExports(model);
  if (isPrivate(model, slot)) return { ...NOBODY, references: [...everyReference(context, slot), ...inTypes] };
  const found = owner ? usersOfStatic(context, slot, owner) : readersOf(context, labelOf(slot), [slot.name]);
  return { ...found, references: [...referencesOf(model, slot), ...inTypes] };
}
