import type { Gate } from '../../../findings/init/gates.js';
import { readsOf, referencesOf, writesOf } from '../../../model/accesses.js';
import { declarationOf, initialOf, isPrivate } from '../../../model/declarations.js';
import type { Guard } from '../../../model/guards.js';
import { type Lock, releasesOf } from '../../../model/locks.js';
import type { Model } from '../../../model/model.js';
import type { Slot } from '../../../model/slots.js';
import {
  baseOf,
  closest,
  contains,
  endOf,
  functionAround,
  type Node,
  startOf,
  statementAround,
  statementsIn,
  T,
  type TSESTree,
  userOf,
  wrapped,
} from '../../../model/syntax.js';
import {
  declaratorOf,
  functionDeclaring,
  isParameter,
  mentionsOf,
  variableOf,
  variablesIn,
} from '../../../model/variables.js';
import { between, remove } from '../../edits.js';
import { endWithComment, removeStatement, startWithComments } from '../../layout.js';
import { everyReference } from '../../references.js';
import { attempt, Refusal, refuse, type RewriteContext } from '../../rewrite.js';
import type { Changes } from '../shifts.js';
import { isWholeStatement } from '../statements.js';

/** Takes out the flag or lock that a flight replaces. */
export class Dismantling implements Changes {
  readonly edits: Changes['edits'] = [];
  readonly shifts: Changes['shifts'] = [];
  /** The statements that are gone. */
  readonly removed = new Set<Node>();
  readonly #context: RewriteContext;
  readonly #model: Model;

  constructor(context: RewriteContext) {
    this.#context = context;
    this.#model = context.model;
  }

  /** Removes the guards on a flag, and the flag too if nothing else reads it. Tells whether it is gone. */
  flag({ slot, guards }: Gate, filled: Slot): boolean {
    const outermost = guards.filter(
      (guard) => !guards.some((other) => other !== guard && other.whenFilled && contains(other.whenFilled, guard)),
    );
    const cut = outermost.map((guard) => this.#guard(guard));
    const writes = writesOf(this.#model, slot).map(({ node }) => userOf(node));
    const isUnread = readsOf(this.#model, slot).every((read) => cut.some((part) => contains(part, read)));
    if (!isUnread || !writes.every(isWholeStatement) || !this.#declaration(slot, slot === filled)) return false;
    for (const write of writes) this.#statement(write);
    this.#emptiedTries(writes);
    return true;
  }

  /** Removes a lock that guards nothing else. The call that takes a callback is left for the flight to replace. */
  lock(lock: Lock): boolean {
    const { slot, taking, callback } = lock;
    const made = slot && initialOf(this.#model, slot);
    const statements = callback ? [] : [statementAround(taking), ...releasesOf(this.#model, lock).map(userOf)];
    if (!slot || made?.type !== T.NewExpression || !statements.slice(1).every(isWholeStatement)) return false;
    if (!referencesOf(this.#model, slot).every((use) => [taking, ...statements].some((part) => contains(part, use))))
      return false;
    if (!this.#declaration(slot)) return false;
    for (const statement of statements) this.#statement(statement);
    this.#emptiedTries(statements);
    this.#importOf(baseOf(made.callee), slot);
    return true;
  }

  /** What is left of some statements, with those of unwrapped blocks in their place. */
  remainsOf(statements: readonly Node[]): Node[] {
    return statements.flatMap((statement) => {
      const block = this.#toUnwrap.find(({ whole }) => whole === statement)?.block;
      return block ? this.remainsOf(block.body) : this.removed.has(statement) ? [] : [statement];
    });
  }

  #statement(statement: Node): void {
    const model = this.#model;
    this.removed.add(statement);
    this.edits.push(removeStatement(model, between(startOf(statement), endWithComment(model, statement))));
  }

  #withComments(statement: Node): void {
    const model = this.#model;
    this.removed.add(statement);
    this.edits.push(
      removeStatement(model, between(startWithComments(model, statement), endWithComment(model, statement))),
    );
  }

  /** Removes a declaration. Where the attempt's is to follow it, the end of its line stays for that. */
  #declaration(slot: Slot, isFollowed = false): boolean {
    const declaration = declarationOf(this.#model, slot);
    const statement =
      declaration?.type === T.VariableDeclarator && declaration.parent.declarations.length === 1
        ? declaration.parent
        : declaration;
    if (statement?.type !== T.VariableDeclaration && statement?.type !== T.PropertyDefinition) return false;
    if (!isPrivate(this.#model, slot) || attempt(() => everyReference(this.#context, slot)) instanceof Refusal)
      return false;
    if (!isFollowed) {
      this.#withComments(statement);
      return true;
    }
    const above = this.#model.text.slice(0, startWithComments(this.#model, statement)).replace(/\r?\n[ \t]*$/, '');
    this.removed.add(statement);
    this.edits.push(remove(between(above.length, endWithComment(this.#model, statement))));
    return true;
  }

  #importOf(name: Node, lock: Slot): void {
    const variable = variableOf(this.#model, name);
    const declaration = declarationOf(this.#model, lock);
    if (
      !variable ||
      !declaration ||
      !mentionsOf(this.#model, variable).every((mention) => contains(declaration, mention))
    )
      return;
    const statement = variable.identifiers[0] && statementAround(variable.identifiers[0]);
    const isImport =
      statement?.type === T.ImportDeclaration ||
      (statement?.type === T.VariableDeclaration &&
        /\brequire\(/.test(this.#model.textOf(declaratorOf(variable) ?? name)));
    if (isImport && this.#model.scopes.getDeclaredVariables(statement).length === 1) this.#statement(statement);
  }

  /** Removes one guard on the flag, and gives the part of the code that went with it. */
  #guard({ check, test, branch, whenFilled, emptyIs, fn }: Guard): Node {
    const operand = wrapped(check.node);
    const pair = operand.parent;
    if (test !== check.node && pair?.type === T.LogicalExpression && (pair.operator === '&&') === check.emptyIs) {
      const kept = pair.left === operand ? pair.right : pair.left;
      if (/[()]/.test(this.#model.textOf(between(endOf(pair.left), startOf(pair.right)))))
        refuse('its flag is tested in a way that cannot be taken apart');
      this.edits.push(
        remove(kept === pair.left ? between(endOf(kept), endOf(operand)) : between(startOf(operand), startOf(kept))),
      );
      return operand;
    }
    const hasOtherArm = branch.type === T.IfStatement && (emptyIs || branch.alternate !== null);
    const usesArguments =
      whenFilled &&
      variablesIn(this.#model, whenFilled).some(
        ({ variable }) =>
          isParameter(variable) &&
          functionDeclaring(variable) === fn &&
          !(check.key && this.#model.textOf(check.key).includes(variable.name)),
      );
    if (usesArguments || !statementsIn(branch.parent)) refuse('callers that find its flag set do work of their own');
    if (!hasOtherArm) {
      this.#withComments(branch);
      return branch;
    }
    const arm = emptyIs ? branch.consequent : branch.alternate;
    if (test !== check.node || whenFilled || arm?.type !== T.BlockStatement)
      refuse('its flag is tested in a way that cannot be taken apart');
    this.#toUnwrap.push({ whole: branch, block: arm });
    return test;
  }

  readonly #toUnwrap: { whole: Node; block: TSESTree.BlockStatement }[] = [];

  /** Drops each `finally` that is now empty and each `catch` that now only rethrows. */
  #emptiedTries(statements: readonly Node[]): void {
    const left = (block: TSESTree.BlockStatement): Node[] =>
      block.body.filter((statement) => !this.removed.has(statement));
    for (const whole of new Set(
      statements.map((statement) => closest(statement, ({ type }) => type === T.TryStatement)),
    )) {
      if (whole?.type !== T.TryStatement) continue;
      const { block, handler, finalizer } = whole;
      const [only, more] = handler ? left(handler.body) : [];
      const onlyRethrows =
        !handler ||
        (only?.type === T.ThrowStatement &&
          !more &&
          handler.param !== null &&
          variableOf(this.#model, only.argument) === variableOf(this.#model, handler.param));
      if (finalizer && left(finalizer).length > 0) continue;
      if (onlyRethrows) this.#toUnwrap.push({ whole, block });
      else if (finalizer) this.edits.push(remove(between(endOf(handler), endOf(whole))));
    }
  }

  /** Lifts the statements out of blocks whose `try` or `if` has lost its purpose. Call it last. */
  finish(): void {
    const model = this.#model;
    for (const { whole, block } of this.#toUnwrap) {
      const kept = block.body.filter((statement) => !this.removed.has(statement));
      const [first, last] = [kept[0], kept.at(-1)];
      const outside = variablesIn(model, functionAround(whole) ?? whole).filter(({ node }) => !contains(block, node));
      const clashes = kept
        .flatMap((statement) => model.scopes.getDeclaredVariables(statement))
        .some(({ name }) => outside.some(({ variable }) => variable.name === name));
      if (clashes && whole.type === T.TryStatement) continue;
      if (!first || !last || clashes) refuse('its flag is tested in a way that cannot be taken apart');
      this.edits.push(
        remove(between(startOf(whole), startWithComments(model, first))),
        remove(between(endWithComment(model, last), endOf(whole))),
      );
      this.shifts.push({ span: block, by: -1 });
    }
  }
}
