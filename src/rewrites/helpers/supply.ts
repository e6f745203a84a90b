import { type Model, scriptAround } from '../../model/model.js';
import { importOf, moduleFormatOf, requiredModule } from '../../model/modules.js';
import type { Script } from '../../model/scripts.js';
import { baseOf, contains, type Node, type Span, startOf, T } from '../../model/syntax.js';
import { variablesIn } from '../../model/variables.js';
import { between, type Edit, insertAfter, insertAt } from '../edits.js';
import { endWithComment, linesAfter, linesBefore, startWithComments } from '../layout.js';
import { refuse } from '../rewrite.js';
import { quoted, styleOf } from '../style.js';
import { type HelperName, helperSource, kindOf, ORIGIN, withNeeds } from './catalogue.js';

/** Gets helpers into one script of a file: imported from `runtime`, or copied in when there is none. */
export class Supply {
  readonly #model: Model;
  readonly #script: Script;
  readonly #statements: readonly Node[];
  readonly #runtime: string | undefined;
  readonly #freshName: (wanted: string) => string;
  readonly #added = new Map<HelperName, string>();

  constructor(model: Model, near: Span, runtime: string | undefined, freshName: (wanted: string) => string) {
    this.#model = model;
    this.#script = scriptAround(model, near) ?? refuse('it is outside any script');
    this.#statements = model.statements.filter((statement) => contains(this.#script, statement));
    // An import would turn a classic script into a module.
    this.#runtime = moduleFormatOf(model) === 'script' ? undefined : runtime;
    this.#freshName = freshName;
  }

  get isImporting(): boolean {
    return this.#runtime !== undefined;
  }

  nameOf(helper: HelperName): string {
    const name = this.#present(helper) ?? this.#added.get(helper) ?? this.#freshName(helper);
    if (!this.#present(helper)) this.#added.set(helper, name);
    return name;
  }

  /** The edits that bring in those of `helpers` that the file lacks. */
  editsFor(helpers: Iterable<HelperName>): Edit[] {
    const missing = [...helpers].filter((helper) => !this.#present(helper));
    if (missing.length === 0) return [];
    return this.#runtime === undefined ? this.#copy(missing) : [this.#import(missing, this.#runtime)];
  }

  #present(helper: HelperName): string | undefined {
    const model = this.#model;
    for (const statement of this.#statements) {
      const name = 'id' in statement && statement.id?.type === T.Identifier ? statement.id.name : undefined;
      if (name?.replace(/\d+$/, '') !== helper) continue;
      if (model.textOf(between(startWithComments(model, statement), startOf(statement))).includes(ORIGIN)) return name;
    }
    return this.#runtimeImports().find(({ imported }) => imported === helper)?.local;
  }

  #runtimeImports(): { imported: string; local: string; node: Node }[] {
    return this.#statements
      .filter((statement) => this.#isImport(statement) && !this.#model.textOf(statement).startsWith('import type'))
      .flatMap((statement) => variablesIn(this.#model, statement))
      .flatMap(({ variable, node }) => {
        const found = importOf(this.#model, node);
        const isOurs = found !== undefined && found.source === this.#runtime;
        return isOurs ? [{ imported: found.name, local: variable.name, node }] : [];
      });
  }

  #isImport(statement: Node): boolean {
    if (statement.type === T.ImportDeclaration || statement.type === T.TSImportEqualsDeclaration) return true;
    const init = statement.type === T.VariableDeclaration ? statement.declarations[0].init : undefined;
    const call = init && baseOf(init).parent;
    return call ? requiredModule(this.#model, call) !== undefined : false;
  }

  /** Puts lines after the imports that open the script, or else before its first statement. */
  #atTop(lines: string[], gap: string[]): Edit {
    const code = this.#statements.filter((statement) => !('directive' in statement && statement.directive));
    const firstOther = code.findIndex((statement) => !this.#isImport(statement));
    const lastImport = code[(firstOther < 0 ? code.length : firstOther) - 1];
    if (lastImport) {
      const { range, text } = linesAfter(this.#model, lastImport, [...gap, ...lines]);
      // At the start of the next line, the addition survives a rewrite that removes that import.
      const lineEnd = /^\r?\n/.exec(this.#model.text.slice(range[0], range[0] + 2))?.[0];
      return lineEnd ? insertAt(range[0] + lineEnd.length, text.replace(/^\r?\n/, '') + lineEnd) : { range, text };
    }
    return linesBefore(this.#model, code[0] ?? refuse('the script is empty'), [...lines, '']);
  }

  #import(helpers: HelperName[], runtime: string): Edit {
    const style = styleOf(this.#model);
    const isModule = moduleFormatOf(this.#model) === 'esm';
    const names = helpers
      .toSorted()
      .map((helper) => [...new Set([helper, this.nameOf(helper)])].join(isModule ? ' as ' : ': '))
      .join(', ');
    const sibling = this.#runtimeImports().findLast(({ imported }) => imported !== '*' && imported !== 'default');
    if (sibling?.node.parent?.type === (isModule ? T.ImportSpecifier : T.Property)) {
      return insertAfter(sibling.node.parent, `, ${names}`);
    }
    const from = quoted(style, runtime);
    return this.#atTop(
      [(isModule ? `import { ${names} } from ${from}` : `const { ${names} } = require(${from})`) + style.semi],
      [],
    );
  }

  /** Functions and types are hoisted, so they go last, out of the way. A class has to come before its use. */
  #copy(helpers: HelperName[]): Edit[] {
    const style = styleOf(this.#model);
    const { isTypeScript } = this.#script;
    const missing = withNeeds(helpers, isTypeScript).filter((helper) => !this.#present(helper));
    const sources = (areClasses: boolean): string[] =>
      missing
        .filter((helper) => (kindOf(helper) === 'class') === areClasses)
        .map((helper) => helperSource(helper, { isTypeScript, style, nameOf: (name) => this.nameOf(name) }));
    const last = this.#statements.at(-1) ?? refuse('the script is empty');
    const tail = sources(false).map((source) => style.eol + style.eol + source);
    return [
      ...sources(true).map((source) => this.#atTop([source], [''])),
      insertAt(endWithComment(this.#model, last), tail.join('')),
    ];
  }
}
