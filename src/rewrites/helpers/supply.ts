import { type Model, scriptAround } from '../../model/model.js';
import { importOf, moduleFormatOf, requiredModule } from '../../model/modules.js';
import type { Script } from '../../model/scripts.js';
import { baseOf, contains, type Node, type Span, T } from '../../model/syntax.js';
import { variablesIn } from '../../model/variables.js';
import { type Edit, insertAfter, insertAt } from '../edits.js';
import { endWithComment, linesAfter, linesBefore } from '../layout.js';
import { refuse } from '../refusal.js';
import { quoted, styleOf } from '../style.js';
import { type Edition, helperBehind, type HelperName, helperSource, kindOf, ORIGIN, withNeeds } from './catalogue.js';
import { copyIn } from './copies.js';

/** A module of ours, which gets whatever is imported from it. */
export interface HelperModule {
  readonly specifier: string;
  /** The name under which it has, or will have, that edition of a helper. */
  exportOf(helper: HelperName, edition: Edition): string;
}

/** Where helpers are imported from. A bare specifier names a module that the user has chosen. */
export type Runtime = string | HelperModule;

const PUBLISHED_RUNTIME = 'eslint-plugin-singletons/runtime';

/** The user's module may be a copy of any release's helpers, and nothing adds to it. */
const chosenModule = (specifier: string): HelperModule => ({
  specifier,
  exportOf: (helper, edition) =>
    edition === 'any' || specifier === PUBLISHED_RUNTIME
      ? helper
      : refuse(`${specifier} may lack the latest \`${helper}\``),
});

/** Gets helpers into one script of a file: imported from `runtime`, or copied in when there is none. */
export class Supply {
  readonly #model: Model;
  readonly #script: Script;
  readonly #statements: readonly Node[];
  readonly #runtime: HelperModule | undefined;
  readonly #freshName: (wanted: string) => string;
  /** The local name of each helper that the file lacks, by the name under which it is imported or copied. */
  readonly #added = new Map<string, string>();

  constructor(model: Model, near: Span, runtime: Runtime | undefined, freshName: (wanted: string) => string) {
    this.#model = model;
    this.#script = scriptAround(model, near) ?? refuse('it is outside any script');
    this.#statements = model.statements.filter((statement) => contains(this.#script, statement));
    // An import would turn a classic script into a module.
    if (moduleFormatOf(model) !== 'script')
      this.#runtime = typeof runtime === 'string' ? chosenModule(runtime) : runtime;
    this.#freshName = freshName;
  }

  nameOf(helper: HelperName, edition: Edition): string {
    const copy = this.#copyOf(helper, edition);
    if (copy !== undefined) return copy;
    const exported = this.#runtime?.exportOf(helper, edition) ?? helper;
    const present = this.#runtimeImports().find(({ imported }) => imported === exported);
    if (present) return present.local;
    const local = this.#added.get(exported) ?? this.#freshName(exported);
    this.#added.set(exported, local);
    return local;
  }

  /** What the runtime module has to export, for the file to use the helpers that it calls by `names`. */
  importsFor(names: ReadonlySet<string>): string[] {
    const present = this.#runtimeImports().filter(({ local }) => names.has(local));
    return this.#runtime ? [...present.map(({ imported }) => imported), ...this.#missing(names)] : [];
  }

  /** The edits that bring in those of the helpers called `names` that the file lacks. */
  editsFor(names: ReadonlySet<string>): Edit[] {
    const missing = this.#missing(names);
    if (missing.length === 0) return [];
    if (this.#runtime) return [this.#import(missing, this.#runtime.specifier)];
    return this.#copy(missing.flatMap((name) => helperBehind(name) ?? []));
  }

  #missing(names: ReadonlySet<string>): string[] {
    return [...this.#added].filter(([, local]) => names.has(local)).map(([exported]) => exported);
  }

  #copyOf(helper: HelperName, edition: Edition): string | undefined {
    const model = this.#model;
    const isOurs = (copy: Span): boolean => model.textOf(copy).includes(ORIGIN) && contains(this.#script, copy);
    return copyIn(model, helper, edition, isOurs);
  }

  #runtimeImports(): { imported: string; local: string; node: Node }[] {
    return this.#statements
      .filter((statement) => this.#isImport(statement) && !this.#model.textOf(statement).startsWith('import type'))
      .flatMap((statement) => variablesIn(this.#model, statement))
      .flatMap(({ variable, node }) => {
        const found = importOf(this.#model, node);
        const isOurs = found !== undefined && found.source === this.#runtime?.specifier;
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

  #import(helpers: string[], runtime: string): Edit {
    const style = styleOf(this.#model);
    const isModule = moduleFormatOf(this.#model) === 'esm';
    const names = helpers
      .toSorted()
      .map((helper) => [...new Set([helper, this.#added.get(helper)])].join(isModule ? ' as ' : ': '))
      .join(', ');
    const sibling = this.#runtimeImports().findLast(({ imported }) => imported !== '*' && imported !== 'default');
    if (sibling?.node.parent?.type === (isModule ? T.ImportSpecifier : T.Property)) {
      return insertAfter(sibling.node.parent, `, ${names}`);
    }
    const from = quoted(style, runtime);
    const braced = `{${style.pad}${names}${style.pad}}`;
    return this.#atTop(
      [(isModule ? `import ${braced} from ${from}` : `const ${braced} = require(${from})`) + style.semi],
      [],
    );
  }

  /** Functions and types are hoisted, so they go last, out of the way. A class has to come before its use. */
  #copy(helpers: HelperName[]): Edit[] {
    const style = styleOf(this.#model);
    const { isTypeScript } = this.#script;
    const missing = withNeeds(helpers).filter((helper) => this.#copyOf(helper, 'latest') === undefined);
    const sources = (areClasses: boolean): string[] =>
      missing
        .filter((helper) => (kindOf(helper) === 'class') === areClasses)
        .map((helper) => helperSource(helper, { isTypeScript, style, nameOf: (name) => this.nameOf(name, 'latest') }));
    const last = this.#statements.at(-1) ?? refuse('the script is empty');
    const tail = sources(false).map((source) => style.eol + style.eol + source);
    return [
      ...sources(true).map((source) => this.#atTop([source], [''])),
      insertAt(endWithComment(this.#model, last), tail.join('')),
    ];
  }
}
