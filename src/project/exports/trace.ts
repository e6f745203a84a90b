import { basename, dirname, join } from 'node:path';
import type { Model } from '../../model/model.js';
import { moduleFormatOf } from '../../model/modules.js';
import { contains, type Node, T } from '../../model/syntax.js';
import type { Readers } from './readers.js';
import { type Files, shown, stemOf } from '../files.js';
import type { Edge, Graph } from './graph.js';
import { Importer, type Trail } from './importer.js';
import { ANYTHING, type Load, loadsIn } from '../loads.js';

const VARIANT = /\.(?:d|ios|android|native|web|browser|node|prod|dev)(?=\.\w+$)/;

/** A module that offers the export, with the name that importers take from it. */
export interface Offer {
  readonly path: string;
  readonly name: string;
}

export const mayLeadTo = ({ sure, possible, lookalikes }: Omit<Edge, 'from' | 'takes'>, path: string): boolean =>
  sure.includes(path) || possible.includes(path) || lookalikes.includes(path);

/** Follows one export from its module through every file that loads it or passes it on. */
export class Trace implements Readers {
  readonly uses: Readers['uses'] = [];
  readonly inMarkup: Readers['inMarkup'] = [];
  readonly standIns: string[] = [];
  /** Its own module first. */
  readonly offers: Offer[] = [];
  /** Why there may be other uses. */
  readonly doubts: string[] = [];
  readonly #files: Files;
  readonly #graph: Graph;
  readonly #visited = new Set<string>();

  constructor({ files, graph }: { files: Files; graph: Graph }, model: Model, name: string) {
    this.#files = files;
    this.#graph = graph;
    this.#visit(model, name === '*' ? [] : [name]);
  }

  /** `guess` is the doubt to raise for any use, where the module may or may not offer the export. */
  #visit(module: Model, trail: Trail, guess?: string): void {
    const visit = [module.path, guess === undefined, ...trail].join('\0');
    // Namespaces that hold each other make trails without end.
    if (this.#visited.has(visit) || trail.length > 6) return;
    this.#visited.add(visit);
    if (guess === undefined) {
      this.offers.push({ path: module.path, name: trail[0] ?? 'default' });
      this.standIns.push(...this.#twinsOf(module.path));
    }
    for (const path of this.#files.paths) {
      if (!this.#graph.edgesFrom(path).some((edge) => this.#mayTake(edge, module, trail, guess))) continue;
      const model = this.#files.modelOf(path);
      if (typeof model === 'string') this.doubts.push(model);
      else for (const load of loadsIn(model)) this.#followLoad(model, load, module, trail, guess);
    }
  }

  #mayTake(edge: Edge, module: Model, [name = 'default']: Trail, guess: string | undefined): boolean {
    const { from, takes, isOpen } = edge;
    if (!mayLeadTo(edge, module.path)) {
      if (!isOpen || guess !== undefined || from === module.path || name === 'default') return false;
      return this.#files.mentions(from, name) || (takes === 'module' && /\bexport\s*\*/.test(this.#files.textOf(from)));
    }
    return (
      takes === 'module' || name === 'default' || moduleFormatOf(module) !== 'esm' || this.#files.mentions(from, name)
    );
  }

  #followLoad(model: Model, load: Load, module: Model, trail: Trail, guess: string | undefined): void {
    const targets = this.#graph.targetsOf(model.path, load.specifier);
    const lookalikes = this.#graph.lookalikesOf(model.path, load.specifier);
    const isPlausible = mayLeadTo({ ...targets, lookalikes }, module.path);
    if (!isPlausible && !(targets.isOpen && (trail[0] ?? 'default') !== 'default')) return;
    if (load.kind === 'mock') {
      if (isPlausible && guess === undefined) this.#noteMock(model, load.node, trail);
      return;
    }
    if (loadsIn(model).some(({ kind, node }) => kind === 'mock' && contains(node, load.node))) return;

    const importer = new Importer(model, isPlausible && moduleFormatOf(module) !== 'esm');
    const { uses, inMarkup, passedOn, doubts } = importer.followLoad(load, trail);
    if (guess === undefined && targets.sure.includes(module.path)) {
      this.uses.push(...uses);
      this.inMarkup.push(...inMarkup.map((name) => ({ model, name })));
      this.doubts.push(...doubts.map((doubt) => `${shown(model.path)} ${doubt}`));
      this.standIns.push(
        ...targets.sure.filter((path) => path !== module.path),
        ...lookalikes.filter((path) => path !== module.path && this.#files.mentions(path, trail[0] ?? 'default')),
      );
      for (const next of passedOn) this.#visit(model, next);
      return;
    }
    const specifier = load.specifier.replaceAll(ANYTHING, '*');
    const doubt = guess ?? `${shown(model.path)} may load it as \`${specifier}\`, which cannot be resolved to one file`;
    if (uses.length + inMarkup.length + (isPlausible && guess === undefined ? doubts.length : 0) > 0)
      this.doubts.push(doubt);
    else for (const next of passedOn) this.#visit(model, next, doubt);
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
}
