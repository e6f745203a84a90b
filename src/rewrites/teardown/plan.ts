import { wordsInMarkup } from '../../model/markup-words.js';
import { type Model, scriptAround } from '../../model/model.js';
import {
  closest,
  contains,
  endOf,
  isClass,
  isFunction,
  type Node,
  startOf,
  statementsIn,
  T,
  type TSESTree,
} from '../../model/syntax.js';
import { between, type Edit, editedText, insertAt, overlaps, replace } from '../edits.js';
import { folded } from '../fold.js';
import { codeEnd, endWithComment, linesBefore, reindent, startsLine } from '../layout.js';
import { numbered } from '../names.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { indentAt, lineStart, type Style, styleOf } from '../style.js';

/**
 * The edits of one teardown in one file. Lines go before or after a place, which is a statement or the expression that
 * an arrow returns. A place that has no lines of its own is given a block that has.
 */
export class Plan {
  readonly context: RewriteContext;
  readonly model: Model;
  readonly style: Style;
  readonly #edits: Edit[] = [];
  readonly #names = new Set<string>();
  readonly #made = new Map<string, string>();
  readonly #gathered = new Map<unknown, { lines: string[]; write: (lines: string[]) => void }>();
  /** The places that are being given lines of their own, with their new indentation. */
  readonly #opened = new Map<Node, string>();
  /** What follows a node. At one offset inner nodes come first, and a node's closing brace comes last. */
  readonly #tails: { node: Node; edit: Edit; isClosing?: true; isSemicolon?: true }[] = [];
  readonly #shifts: Edit[] = [];
  readonly #rewritten = new Set<Node>();

  constructor(context: RewriteContext, model: Model) {
    this.context = context;
    this.model = model;
    this.style = styleOf(model);
  }

  add(...edits: Edit[]): void {
    this.#edits.push(...edits);
  }

  /** Collects lines under a key. The first `write` given for it gets them all, once, when the plan is finished. */
  gather(key: unknown, lines: readonly string[], write: (lines: string[]) => void): void {
    const known = this.#gathered.get(key) ?? { lines: [], write };
    known.lines.push(...lines.filter((line) => !known.lines.includes(line)));
    this.#gathered.set(key, known);
  }

  /** Makes something once for an owner, however many of its listeners ask for it. */
  once(owner: Node, what: string, make: () => string): string {
    const key = `${String(startOf(owner))} ${what}`;
    const made = this.#made.get(key) ?? make();
    this.#made.set(key, made);
    return made;
  }

  isTyped(node: Node): boolean {
    return scriptAround(this.model, node)?.isTypeScript === true;
  }

  /** Code as a statement in the file's style. */
  statement(code: string): string {
    return (this.style.semi === '' && /^[([]/.test(code) ? ';' : '') + code + this.style.semi;
  }

  indented(lines: readonly string[]): string[] {
    return lines.map((line) => (line === '' ? line : this.style.indent + line));
  }

  joined(lines: readonly string[], indent: string): string {
    return lines.map((line, index) => (index === 0 || line === '' ? line : indent + line)).join(this.style.eol);
  }

  /** `head() => code` and `tail`, with a block where the code is no expression. */
  closure(head: string, code: string, tail: string): string[] {
    if (!code.startsWith('if ')) return [this.statement(`${head}() => ${code}${tail}`)];
    return [`${head}() => {`, ...this.indented([this.statement(code)]), `}${tail}${this.style.semi}`];
  }

  /** A node's text for a line with another indentation. */
  moved(node: Node, indent: string, edits: readonly Edit[] = []): string {
    const shifts = reindent(this.model, node, indentAt(this.model.text, startOf(node)), indent);
    return editedText(this.model, node, [
      ...edits,
      ...shifts.filter((shift) => !edits.some((edit) => overlaps(edit, shift))),
    ]);
  }

  /** `callee(node)` for a line at `indent`. A node of several lines gets lines of its own. */
  passedTo(callee: string, node: Node, indent: string): string {
    const { model, style } = this;
    if (!model.textOf(node).includes('\n')) return `${callee}(${model.textOf(node)})`;
    const argument = this.moved(node, indent + style.indent) + style.comma;
    return this.joined([`${callee}(`, style.indent + argument, ')'], indent);
  }

  /** The first of `wanted` that passes, or else the first with a number. */
  pick(wanted: readonly string[], isTaken: (name: string) => boolean): string {
    const isUsed = (name: string): boolean => this.#names.has(name) || isTaken(name);
    const name = wanted.find((each) => !isUsed(each)) ?? numbered(wanted[0] ?? 'kept', isUsed);
    this.#names.add(name);
    return name;
  }

  /** A name for a new variable near `place` that hides nothing and is hidden by nothing. */
  variable(place: Node, ...wanted: string[]): string {
    const { model } = this;
    const home = closest(place, (at) => (isFunction(at) || isClass(at)) && !closest(at, isFunction)) ?? model.program;
    const scopes = model.scopes.scopes.filter(({ block }) => contains(home, block) || contains(block, home));
    const used = new Set(
      scopes.flatMap(({ variables, references }) => [
        ...variables.filter(({ defs }) => defs.length > 0).map(({ name }) => name),
        ...references.map(({ identifier }) => identifier.name),
      ]),
    );
    return this.pick(wanted, (name) => used.has(name) || wordsInMarkup(model).has(name));
  }

  /** The indentation of lines beside a place. */
  indentOf(place: Node): string {
    this.#open(place);
    return this.#opened.get(place) ?? indentAt(this.model.text, startOf(place));
  }

  before(place: Node, lines: readonly string[]): void {
    this.#open(place);
    if (this.#opened.has(place)) this.directlyBefore(place, lines);
    else this.add(linesBefore(this.model, place, lines));
  }

  /** Adds lines between a place and the comments above it. */
  directlyBefore(place: Node, lines: readonly string[]): void {
    const indent = this.indentOf(place);
    this.add(insertAt(startOf(place), this.joined([...lines, ''], indent) + indent));
  }

  /** Adds code at the start of a place, on its own line. */
  prefix(place: Node, code: string): void {
    this.#open(place);
    this.add(insertAt(startOf(place), code));
  }

  /** Moves a statement, and the lines that are added beside it from now on, between two new lines. */
  enclose(place: Node, opening: string, closing: string): void {
    const { model, style } = this;
    const outer = this.indentOf(place);
    this.directlyBefore(place, [opening]);
    this.prefix(place, style.indent);
    this.#opened.set(place, outer + style.indent);
    this.#shifts.push(...reindent(model, place, '', style.indent));
    this.#tails.unshift({
      node: place,
      edit: insertAt(codeEnd(model, place), style.eol + outer + closing),
      isClosing: true,
    });
  }

  /** Puts whole statements where a place stands. */
  rewrite(place: Node, text: string): void {
    this.#open(place);
    this.#rewritten.add(place);
    this.add(replace(between(startOf(place), codeEnd(this.model, place)), text));
  }

  afterMember(member: Node, lines: readonly string[]): void {
    const indent = indentAt(this.model.text, startOf(member));
    this.add(insertAt(endWithComment(this.model, member), this.joined(['', ...lines], indent)));
  }

  after(place: Node, lines: readonly string[]): void {
    const indent = this.indentOf(place);
    const end = this.#opened.has(place) ? codeEnd(this.model, place) : endWithComment(this.model, place);
    this.#tails.push({ node: place, edit: insertAt(end, this.joined(['', ...lines], indent)) });
  }

  /** Adds lines at the end of a function's body. */
  append({ body }: { readonly body: Node }, lines: readonly string[]): void {
    const last = body.type === T.BlockStatement ? body.body.at(-1) : body;
    if (last) {
      this.after(last, lines);
      return;
    }
    const { text } = this.model;
    const outer = indentAt(text, startOf(body));
    const end = text.slice(0, endOf(body) - 1).trimEnd().length;
    this.add(replace(between(end, endOf(body) - 1), this.joined(['', ...this.indented(lines), ''], outer) + outer));
  }

  /** All edits. They touch the file's first statement, so that no other teardown is made from the same text. */
  finish(): Edit[] {
    for (const { lines, write } of this.#gathered.values()) write(lines);
    const tails = this.#tails
      .filter(({ node, isSemicolon }) => !isSemicolon || !this.#rewritten.has(node))
      .toSorted((a, b) => startOf(b.node) - startOf(a.node) || Number(!!a.isClosing) - Number(!!b.isClosing));
    const written = [...this.#edits, ...tails.map(({ edit }) => edit)];
    const shifts = this.#shifts.filter((shift) => !written.some((edit) => overlaps(edit, shift)));
    const edits = folded(this.context.project, this.model, [...written, ...shifts]);
    const start = startOf(this.model.statements[0] ?? this.model.program);
    const first = between(start, start + 1);
    return edits.some((edit) => overlaps(edit, first)) ? edits : [...edits, replace(first, this.model.textOf(first))];
  }

  #open(place: Node): void {
    const { parent } = place;
    if (!parent || this.#opened.has(place)) return;
    if (!statementsIn(parent)) this.#wrap(place, parent);
    else if (parent.type === T.BlockStatement && !parent.body.every((each) => startsLine(this.model, startOf(each)))) {
      this.#spread(parent);
    }
  }

  /** `if (x) place` and `() => place` get braces. */
  #wrap(place: Node, parent: Node): void {
    const { model, style } = this;
    const head = model.text.slice(0, startOf(place)).trimEnd();
    const isArrow = isFunction(parent);
    if (!(isArrow ? /=>$/ : /(?:\)|\belse|\$:)$/).test(head.slice(-6))) refuse('its statement has no room for another');
    const outer = indentAt(model.text, isArrow ? lineStart(model.text, head.length) : startOf(parent));
    const inner = outer + style.indent;
    const end = codeEnd(model, place);
    this.#opened.set(place, inner);
    this.add(replace(between(head.length, startOf(place)), ` {${style.eol}${inner}`));
    if (isArrow) this.#tails.push({ node: place, edit: insertAt(end, style.semi), isSemicolon: true });
    this.#tails.push({ node: place, edit: insertAt(end, `${style.eol}${outer}}`), isClosing: true });
    this.#shifts.push(...reindent(model, place, indentAt(model.text, startOf(place)), inner));
  }

  /** `{ a; b }` gets a line for each statement. */
  #spread(block: TSESTree.BlockStatement): void {
    const { model, style } = this;
    const outer = indentAt(model.text, startOf(block));
    const inner = outer + style.indent;
    const breakAt = (start: number, end: number, indent: string): Edit =>
      model.text.slice(start, end).trim() === ''
        ? replace(between(start, end), style.eol + indent)
        : refuse('a comment stands between statements on one line');
    let end = startOf(block) + 1;
    for (const statement of block.body) {
      if (statement !== block.body[0] && end === startOf(statement))
        refuse('its statements have no space between them');
      this.#opened.set(statement, inner);
      this.add(breakAt(end, startOf(statement), inner));
      end = endOf(statement);
    }
    this.#tails.push({ node: block, edit: breakAt(end, endOf(block) - 1, outer), isClosing: true });
  }
}
