import { basename, dirname, join } from 'node:path';
import type { Model } from '../../model/model.js';
import { moduleFormatOf } from '../../model/modules.js';
import { contains, type Node, T } from '../../model/syntax.js';
import { isGlobalNamed } from '../../model/variables.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import type { Readers } from './readers.js';
import { type Files, shown, stemOf } from '../files.js';
import type { Edge, Graph } from './graph.js';
import { Importer, type Trail } from './importer.js';
import { ANYTHING, type Load, loadsIn } from '../loads.js';
import type { Packages } from '../packages.js';

const AUTO_IMPORTERS = ['nuxt', 'nitropack', 'unplugin-auto-import'];
const VARIANT = /\.(?:d|ios|android|native|web|browser|node|prod|dev)(?=\.\w+$)/;

/** Follows one export from its module through every file that loads it or passes it on. */
export class Trace implements Readers {
  readonly uses: Readers['uses'] = [];
  readonly inMarkup: Readers['inMarkup'] = [];
  readonly standIns: string[] = [];
  /** The modules that offer the export, its own first. */
  readonly offeredBy = new Set<string>();
  /** Why there may be other uses. */
  readonly doubts: string[] = [];
  readonly #files: Files;
  readonly #graph: Graph;
  readonly #visited = new Set<string>();

  constructor(
    { files, graph, packages }: { files: Files; graph: Graph; packages: Packages },
    model: Model,
    name: string,
  ) {
    this.#files = files;
    this.#graph = graph;
    this.#visit(model, name === '*' ? [] : [name]);
    if (AUTO_IMPORTERS.some((tool) => packages.declares(model.path, tool))) this.#doubtAutoImports(model, name);
  }

  #visit(module: Model, trail: Trail): void {
    const visit = [module.path, ...trail].join('\0');
    // Namespaces that hold each other make trails without end.
    if (this.#visited.has(visit) || trail.length > 6) return;
    this.#visited.add(visit);
    this.offeredBy.add(module.path);
    this.standIns.push(...this.#twinsOf(module.path));
    const page = this.#graph.edgesFromDocumentsTo(module.path).find((edge) => this.#mayTake(edge, module, trail));
    if (page) this.doubts.push(`${shown(page.from)} may import it, and is not a kind of file that can be followed`);
    const edges = this.#graph.edgesTo(module.path).filter((edge) => this.#mayTake(edge, module, trail));
    for (const path of new Set(edges.map(({ from }) => from))) {
      const model = this.#files.modelOf(path);
      if (typeof model === 'string') this.doubts.push(model);
      else for (const load of loadsIn(model)) this.#followLoad(model, load, module, trail);
    }
  }

  #mayTake({ from, takes, sure, possible }: Edge, module: Model, [name = 'default']: Trail): boolean {
    if (!sure.includes(module.path) && !possible.includes(module.path)) {
      return from !== module.path && name !== 'default' && this.#files.mentions(from, name);
    }
    return (
      takes === 'module' || name === 'default' || moduleFormatOf(module) !== 'esm' || this.#files.mentions(from, name)
    );
  }

  #followLoad(model: Model, load: Load, module: Model, trail: Trail): void {
    const { sure, possible, isOpen } = this.#graph.targetsOf(model.path, load.specifier);
    const isPlausible = sure.includes(module.path) || possible.includes(module.path);
    if (!isPlausible && !(isOpen && (trail[0] ?? 'default') !== 'default')) return;
    if (load.kind === 'mock') {
      if (isPlausible) this.#noteMock(model, load.node, trail);
      return;
    }
    if (loadsIn(model).some(({ kind, node }) => kind === 'mock' && contains(node, load.node))) return;

    const importer = new Importer(model, isPlausible && moduleFormatOf(module) !== 'esm');
    if (load.kind === 'clause') importer.followClause(load.node, trail);
    else if (load.kind === 'value') importer.followValue(load.node, trail);
    else if (load.kind === 'promise') importer.followPromise(load.node, trail);
    else importer.doubts.push('loads its module in a way that cannot be followed');
    const { uses, inMarkup, passedOn, doubts } = importer;

    if (sure.includes(module.path)) {
      this.uses.push(...uses);
      this.inMarkup.push(...inMarkup.map((name) => ({ model, name })));
      this.doubts.push(...doubts.map((doubt) => `${shown(model.path)} ${doubt}`));
      this.standIns.push(...sure.filter((path) => path !== module.path));
      for (const next of passedOn) this.#visit(model, next);
    } else if (uses.length + inMarkup.length + (isPlausible ? passedOn.length + doubts.length : 0) > 0) {
      const specifier = load.specifier.replaceAll(ANYTHING, '*');
      this.doubts.push(`${shown(model.path)} may load it as \`${specifier}\`, which cannot be resolved to one file`);
    }
  }

  /** A factory that spreads the real module and never names the export leaves it as it is. */
  #noteMock(model: Model, mock: Node, [name = 'default']: Trail): void {
    const factory = mock.type === T.CallExpression ? mock.arguments[1] : undefined;
    const text = factory ? model.textOf(factory) : '';
    const takesOriginal = /Actual\b/.test(text) || (factory && 'params' in factory && factory.params.length > 0);
    const namesIt = text.split(/[^\w$]+/).includes(name);
    if (takesOriginal && namesIt) this.doubts.push(`${shown(model.path)} uses it in a mock`);
    if (!takesOriginal || !text.includes('...')) this.standIns.push(model.path);
  }

  /** `cart.d.ts`, `cart.native.ts` and `__mocks__/cart.ts` answer to the same imports as `cart.ts`. */
  #twinsOf(path: string): string[] {
    const plain = (file: string): string =>
      join(
        dirname(file).replace(/[\\/]__mocks__$/, ''),
        basename(file)
          .replace(VARIANT, '')
          .replace(/\.[cm]?[jt]sx?$/, ''),
      );
    const mocks = this.#files.withStem('__mocks__');
    return [...this.#files.withStem(stemOf(path)), ...mocks].filter(
      (other) => other !== path && plain(other) === plain(path),
    );
  }

  #doubtAutoImports(module: Model, name: string): void {
    const word = name === 'default' ? stemOf(module.path) : name;
    const isImplicit = (path: string): boolean => {
      const model = this.#files.modelOf(path);
      if (typeof model === 'string') return true;
      const { scopes } = model.scopes;
      const isFree = scopes.some(({ references }) =>
        references.some(({ identifier }) => isGlobalNamed(model, identifier, word)),
      );
      return isFree || (wordsInMarkup(model).has(word) && !scopes.some(({ set }) => set.has(word)));
    };
    const user = [...this.#files.paths].find((path) => this.#files.mentions(path, word) && isImplicit(path));
    if (user !== undefined) this.doubts.push(`${shown(user)} may get it through an automatic import`);
  }
}
