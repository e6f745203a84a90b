import type { Finding } from '../findings/finding.js';
import { type Model, scriptAround } from '../model/model.js';
import type { Script } from '../model/scripts.js';
import { startOf } from '../model/syntax.js';
import type { Project } from '../project/project.js';
import { type Edit, overlaps } from './edits.js';
import { type Runtime, Supply } from './helpers/supply.js';
import { unusedName } from './names.js';
import { attempt, Refusal, type Rewrite, type Rewriter, type Wishes } from './rewrite.js';
import { type Survey, surveyOf } from './survey.js';

const NO_WISHES: Wishes = { firstCallDecides: false, wantsHolders: false };

/** Collects rewrites of one file's findings that can be applied together, and supplies the helpers that they use. */
export class Draft {
  readonly #model: Model;
  readonly #runtime: Runtime | undefined;
  readonly #wishes: Wishes;
  readonly #project: Project;
  readonly #survey: Survey | undefined;
  readonly #edits = new Map<Model, Edit[]>();
  readonly #names = new Set<string>();
  readonly #scripts = new Map<Script | undefined, { supply: Supply; used: Set<string> }>();

  constructor(project: Project, runtime: Runtime | undefined, { firstCallDecides, wantsHolders } = NO_WISHES) {
    // Whoever names a module of helpers has them already.
    this.#wishes = { firstCallDecides, wantsHolders: wantsHolders || typeof runtime === 'string' };
    this.#model = project.own;
    this.#project = project;
    this.#runtime = runtime;
    this.#survey = project.codebase && surveyOf(project.codebase);
  }

  /** Adds a finding's rewrite. One that collides with an earlier one is left out, to be tried on the new text. */
  add<Found extends Finding>(finding: Found, rewriter: Rewriter<Found>): Rewrite | Refusal | 'collides' {
    const helpers = new Set<string>();
    const names = new Set<string>();
    const rewrite = attempt(() =>
      rewriter(finding, {
        model: this.#model,
        project: this.#project,
        survey: this.#survey,
        ...this.#wishes,
        helper: (name, edition = 'any') => {
          const local = this.#scriptOf(finding).supply.nameOf(name, edition);
          helpers.add(local);
          return local;
        },
        freshName: (wanted) => {
          const name = this.#freshName(wanted);
          names.add(name);
          return name;
        },
      }),
    );
    const parts =
      rewrite instanceof Refusal ? [] : [{ model: this.#model, edits: rewrite.edits }, ...(rewrite.elsewhere ?? [])];
    const collides = parts.some(({ model, edits }) =>
      this.#edits.get(model)?.some((earlier) => edits.some((edit) => overlaps(earlier, edit))),
    );
    if (collides || rewrite instanceof Refusal) {
      for (const name of names) this.#names.delete(name);
      return collides ? 'collides' : rewrite;
    }
    for (const { model, edits } of parts) this.#edits.set(model, [...(this.#edits.get(model) ?? []), ...edits]);
    // A way of rewriting that was tried and given up may have asked for a helper too.
    const isCalled = (helper: string): boolean => rewrite.edits.some(({ text }) => text.includes(helper));
    for (const helper of [...helpers].filter(isCalled)) this.#scriptOf(finding).used.add(helper);
    return rewrite;
  }

  /** All edits by file, those that bring in helpers included. */
  edits(): Map<Model, Edit[]> {
    const supplied = [...this.#scripts.values()].flatMap(({ supply, used }) => supply.editsFor(used));
    const own = this.#edits.get(this.#model);
    if (!own) return this.#edits;
    // At one offset, an import goes before a rewrite's text, and a copy at the end of a script goes after it.
    const isLast = (edit: Edit): boolean => own.some((earlier) => startOf(earlier) < startOf(edit));
    const ordered = [...supplied.filter((edit) => !isLast(edit)), ...own, ...supplied.filter(isLast)];
    return new Map([...this.#edits, [this.#model, ordered]]);
  }

  /** The helpers that the rewritten file expects the runtime module to export. */
  importedHelpers(): string[] {
    return [...this.#scripts.values()].flatMap(({ supply, used }) => supply.importsFor(used));
  }

  #freshName(wanted: string): string {
    const name = unusedName(this.#model, wanted, this.#names);
    this.#names.add(name);
    return name;
  }

  #scriptOf({ node }: Finding): { supply: Supply; used: Set<string> } {
    const script = scriptAround(this.#model, node);
    const known = this.#scripts.get(script) ?? {
      supply: new Supply(this.#model, node, this.#runtime, (wanted) => this.#freshName(wanted)),
      used: new Set<string>(),
    };
    this.#scripts.set(script, known);
    return known;
  }
}
