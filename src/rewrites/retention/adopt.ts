import { writesOf } from '../../model/accesses.js';
import { declarationOf } from '../../model/declarations.js';
import { groupBy } from '../../model/memo.js';
import { type Model, scriptAround } from '../../model/model.js';
import { slotOf } from '../../model/slots.js';
import { asMethodCall, type ClassNode, contains, keyOf, type Node, startOf, T } from '../../model/syntax.js';
import { functionDeclaring, variablesIn } from '../../model/variables.js';
import { type Edit, editedText, insertAfter, insertBefore, replace } from '../edits.js';
import { reindent } from '../layout.js';
import type { RewriteContext } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import type { Orphan } from './listener-owners.js';
import { addMembers } from './members.js';

export interface Adoption {
  /** What the new members are named after: `cart` gives `cartListener`. */
  readonly stem: string;
  /** Whether the store could tell one closure that is passed twice from two closures. */
  readonly comparesListeners: boolean;
}

/** Whether a closure means the same as the initialiser of a field. */
function canMove(model: Model, closure: Node, owner: ClassNode): boolean {
  const bound = asMethodCall(closure);
  if (bound) {
    const method = slotOf(model, bound.object);
    const isMethod =
      method && declarationOf(model, method)?.type === T.MethodDefinition && writesOf(model, method).length === 0;
    return isMethod === true && /^this\.[\w$#]+\.bind\(this\)$/.test(model.textOf(closure));
  }
  if (closure.type !== T.ArrowFunctionExpression || /\b(?:arguments|new\.target)\b/.test(model.textOf(closure)))
    return false;
  // Away from the call, a parameter would lose the type that the call gives it.
  const isTyped =
    !scriptAround(model, closure)?.isTypeScript ||
    closure.params.every((parameter) => 'typeAnnotation' in parameter && parameter.typeAnnotation);
  const usesLocals = variablesIn(model, closure).some(({ variable }) => {
    const home = functionDeclaring(variable);
    return home !== undefined && contains(owner, home) && !contains(closure, home);
  });
  return isTyped && !usesLocals;
}

/** A member's name that no class in the project has, so that no base class or subclass can clash with it. */
function memberName(context: RewriteContext, model: Model, owner: ClassNode, wanted: string): string {
  const isTaken = (name: string): boolean =>
    model.text.includes(name) ||
    (context.survey?.filesMentioning(name) ?? []).some(
      (other) => context.survey?.dependsOn(other, model) === true || context.survey?.dependsOn(model, other),
    );
  // Rewrites of other slots in the same pass add members too, which the text does not show yet.
  let name = context.freshName(wanted);
  while (isTaken(name)) name = context.freshName(wanted);
  return owner.body.body.some((member) => keyOf(member)?.startsWith('#')) ? `#${name}` : name;
}

function adoptInto(context: RewriteContext, owner: ClassNode, orphans: readonly Orphan[], adoption: Adoption): Edit[] {
  const model = orphans[0]?.model ?? context.model;
  const isTyped = scriptAround(model, owner)?.isTypeScript === true;
  const nameFor = (wanted: string): string => memberName(context, model, owner, wanted);
  const declared = (name: string, modifier: string): string =>
    (isTyped ? `${name.startsWith('#') ? '' : 'private '}${modifier}` : '') + name;
  const isNested = ({ node }: Orphan): boolean =>
    orphans.some((other) => other.node !== node && (contains(other.node, node) || contains(node, other.node)));
  const movable = orphans.filter(
    (orphan) => !adoption.comparesListeners && !isNested(orphan) && canMove(model, orphan.node, owner),
  );
  const memberIndent = indentAt(model.text, startOf(owner.body.body[0] ?? owner));

  const [fields, methods, edits]: [string[], string[], Edit[]] = [[], [], []];
  for (const { node } of movable) {
    const name = nameFor(`${adoption.stem}Listener`);
    const text = editedText(model, node, reindent(model, node, indentAt(model.text, startOf(node)), memberIndent));
    fields.push(`${declared(name, 'readonly ')} = ${text}`);
    edits.push(replace(node, `this.${name}`));
  }
  const staying = orphans.filter((orphan) => !movable.includes(orphan));
  if (staying.length > 0) {
    const [list, own] = [
      nameFor(`${adoption.stem}Listeners`),
      nameFor(`own${adoption.stem.replace(/^./, (letter) => letter.toUpperCase())}Listener`),
    ];
    const { indent, semi } = styleOf(model);
    fields.push(`${declared(list, 'readonly ')}${isTyped ? ': unknown[]' : ''} = []`);
    methods.push(
      `${declared(own, '')}${isTyped ? '<Listener>(listener: Listener): Listener' : '(listener)'} {`,
      `${indent}this.${list}.push(listener)${semi}`,
      `${indent}return listener${semi}`,
      '}',
    );
    edits.push(...staying.flatMap(({ node }) => [insertBefore(node, `this.${own}(`), insertAfter(node, ')')]));
  }
  return [addMembers(model, owner, fields, methods), ...edits];
}

/**
 * Gives each closure to the object that passes it: as a field where it can move there, and else through a method that
 * files it in a field, which leaves it where it is with its variables and types.
 */
export function adopt(
  context: RewriteContext,
  orphans: readonly Orphan[],
  adoption: Adoption,
): { model: Model; edits: Edit[] }[] {
  return [...groupBy(orphans, ({ owner }) => owner)].map(([owner, group]) => ({
    model: group[0]?.model ?? context.model,
    edits: adoptInto(context, owner, group, adoption),
  }));
}
