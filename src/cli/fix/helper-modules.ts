import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { Model } from '../../model/model.js';
import type { HelperModule } from '../../rewrites/helpers/supply.js';
import { numbered } from '../../rewrites/names.js';
import { styleOf } from '../../rewrites/style.js';
import { parseModel } from '../../standalone/parse.js';
import type { Workspace } from '../../standalone/workspace.js';
import { realPathOf } from '../../standalone/files/read.js';
import { helperFolderFor } from './helper-folder.js';
import { importedExtension, importedPath, type Kind, kindFor } from './helper-import.js';
import { type Dialect, emptyHelperModule, extended, isExtensible, nameIn } from './helper-text.js';
import { packageOf } from './packages.js';

const STEM = 'singleton-helpers';

/** The modules, one for each package and dialect, that hold the helpers which rewritten files import. */
export class HelperModules {
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** How a file imports its helper module. Nothing if the helpers have to be copied into it. */
  runtimeFor(model: Model): HelperModule | undefined {
    const found = this.#moduleFor(model);
    if (!found) return undefined;
    const { file, dialect, specifier } = found;
    return {
      specifier,
      exportOf: (helper, edition) =>
        this.#canExtend(file, dialect) ? nameIn(this.#workspace.modelOf(file), helper, edition) : helper,
    };
  }

  /** Sees to it that the helper module of a file exports `helpers`. */
  provide(model: Model, helpers: ReadonlySet<string>): void {
    const found = helpers.size > 0 ? this.#moduleFor(model) : undefined;
    if (!found) return;
    const { file, dialect } = found;
    const isNew = !this.#canExtend(file, dialect);
    const before = isNew ? parseModel(file, emptyHelperModule(dialect, styleOf(model))) : this.#workspace.modelOf(file);
    const text = extended(before, dialect, helpers, styleOf(isNew ? model : before));
    if (text !== before.text) this.#workspace.accept(parseModel(file, text));
  }

  #moduleFor(model: Model): { file: string; dialect: Dialect; specifier: string } | undefined {
    const owner = packageOf(model.path);
    const [kind, folder] = [kindFor(model, owner), helperFolderFor(model.path, owner)];
    if (!kind || folder === undefined) return undefined;
    const stem = path.join(folder, this.#stemIn(folder, kind));
    const specifier = importedPath(model, stem, owner) + importedExtension(model, kind, owner);
    return { file: realPathOf(stem + kind.extension), dialect: kind.dialect, specifier };
  }

  /** A new module shares its stem with no other entry, because compilers and resolvers map extensions onto each other. */
  #stemIn(folder: string, { dialect, extension }: Kind): string {
    const pending = [...this.#workspace.changed.keys()].filter((file) => path.dirname(file) === folder);
    const names = [...readdirSync(folder).sort(), ...pending.map((file) => path.basename(file))];
    const ours = names.find(
      (name) =>
        name.startsWith(STEM) &&
        name.endsWith(extension) &&
        this.#canExtend(realPathOf(path.join(folder, name)), dialect),
    );
    if (ours !== undefined) return ours.slice(0, -extension.length);
    const isTaken = (stem: string): boolean => names.some((name) => name.toLowerCase().split('.')[0] === stem);
    const suffix = { typescript: 'ts', module: 'esm', commonjs: 'cjs' }[dialect];
    return isTaken(STEM) ? numbered(`${STEM}-${suffix}`, isTaken) : STEM;
  }

  #canExtend(file: string, dialect: Dialect): boolean {
    try {
      return isExtensible(this.#workspace.modelOf(file).text, dialect);
    } catch {
      return false;
    }
  }
}
