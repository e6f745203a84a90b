import type { InstanceLookup } from '../../findings/state/instance-lookup.js';
import { membersNamed } from '../../model/accesses.js';
import { isExported, isExportedValue } from '../../model/declarations.js';
import { isDecorated } from '../../model/decorators.js';
import type { Model } from '../../model/model.js';
import { callOf, callTaking, type ClassNode, keyOf, type Node, T, userOf, wrapped } from '../../model/syntax.js';
import { mentionsOf, type Variable, variableOf } from '../../model/variables.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import { namesIndirectly } from '../references.js';
import { refuse } from '../rewrite.js';

const isReceiver = (use: Node): boolean => {
  const user = userOf(use);
  return user.type === T.MemberExpression && user.object === wrapped(use);
};

function variableOfClass(model: Model, owner: ClassNode): Variable {
  const user = userOf(owner);
  const name = user.type === T.VariableDeclarator ? user.id : owner.type === T.ClassDeclaration ? owner.id : null;
  return (name && variableOf(model, name)) ?? refuse('the class has no name by which to find its users');
}

function checkArguments(given: readonly Node[], count: number): void {
  if (given.length > count || given.some(({ type }) => type === T.SpreadElement)) {
    refuse('a caller passes an argument that the new parameter would take');
  }
}

/** The places that build the class. Refuses where something else may. */
function constructionsOf(model: Model, owner: ClassNode): (Node & { type: T.NewExpression })[] {
  const variable = variableOfClass(model, owner);
  const isType = (use: Node): boolean =>
    /^TS(?:TypeReference|TypeQuery|ClassImplements|InterfaceHeritage)$/.test(use.parent?.type ?? '');
  const selves = model
    .nodes(T.ThisExpression, owner)
    .filter((self) => userOf(self).type === T.NewExpression && !isArgument(self));
  return [...mentionsOf(model, variable), ...selves].flatMap((use) => {
    const user = userOf(use);
    if (user.type === T.NewExpression && !isArgument(use)) return user;
    if ('superClass' in user) refuse('a subclass may pass on or override what the new parameter would take');
    const isExport = user.type.startsWith('Export') || isExportedValue(model, use);
    const isStatic = isReceiver(use) && !/^(?:bind|prototype|\$?inject)$/.test(keyOf(user) ?? '');
    if (!isType(use) && !isExport && !isStatic && user.type !== T.BinaryExpression) {
      refuse('the class is handed to code that may build it with arguments of its own');
    }
    return [];
  });
}

const isArgument = (use: Node): boolean => callTaking(use) !== undefined;

/** Whether no instance can reach another file, where a method could be used as a callback. */
function staysInFile(model: Model, owner: ClassNode, built: readonly Node[]): boolean {
  const isKeptHere = (instance: Node): boolean => {
    const user = userOf(instance);
    const variable = user.type === T.VariableDeclarator ? variableOf(model, user.id) : undefined;
    return variable
      ? !isExported(model, variable) && mentionsOf(model, variable).every(isReceiver)
      : isReceiver(instance);
  };
  return (
    !isExported(model, variableOfClass(model, owner)) &&
    built.every(isKeptHere) &&
    model.nodes(T.ThisExpression, owner).every(isReceiver)
  );
}

/** Refuses unless the constructor or method can take one more parameter than its `count` without any caller filling it. */
export function checkCallers(model: Model, { owner, member }: InstanceLookup, count: number): void {
  const parameters = owner.body.body.flatMap((each) => (each.type === T.MethodDefinition ? each.value.params : []));
  const listsDependencies = owner.body.body.some(
    (each) => /^(?:\$?inject|dependencies|parameters)$/.test(keyOf(each) ?? '') && 'static' in each && each.static,
  );
  if (listsDependencies || [owner, member, ...parameters].some(isDecorated)) {
    refuse('a decorator or an injector may fill the new parameter');
  }
  const built = constructionsOf(model, owner);
  if (member.type === T.PropertyDefinition || member.kind === 'constructor') {
    if (membersNamed(model, 'constructor').some((use) => userOf(use).type === T.NewExpression)) {
      refuse('the class may be built through `constructor`');
    }
    for (const construction of built) checkArguments(construction.arguments, count);
    return;
  }
  const name = keyOf(member) ?? refuse('the method has a computed name');
  if (!name.startsWith('#') && member.accessibility !== 'private') {
    if (owner.superClass) refuse('the base class may call the method with arguments of its own');
    if (!staysInFile(model, owner, built)) refuse('another file may use the method as a callback');
  }
  const isComputed = membersNamed(model, undefined).some(({ object }) => object.type === T.ThisExpression);
  if (isComputed || namesIndirectly(model, name) || wordsInMarkup(model).has(name)) {
    refuse('the method may be called by another name');
  }
  for (const use of membersNamed(model, name)) {
    checkArguments(
      (callOf(use) ?? refuse('the method is used as a callback, which may be given more arguments')).arguments,
      count,
    );
  }
}
