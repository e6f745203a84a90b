import { basename, dirname, join } from 'node:path';
import { LIBRARIES } from '../../libraries/index.js';
import type { Library } from '../../libraries/library.js';
import { returnedBy } from '../../model/calls.js';
import { type Model, scriptAround } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import { exits } from '../../model/order.js';
import {
  baseOf,
  closest,
  endOf,
  functionAround,
  isFunction,
  lastName,
  type Node,
  startOf,
  statementsIn,
  T,
} from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';
import { filesAbove } from '../../project/load-order.js';
import { remembered, rememberedForAll } from '../../project/memo.js';
import { offersOf } from '../../project/offers.js';
import type { Project } from '../../project/project.js';
import { modelsAt, pathsMentioning, targetOf } from '../../project/search.js';
import { triggersOf } from '../../project/triggers.js';
import { factAt } from '../../project/values.js';

const BROWSER_TEST = /\b(?:browser|window|document|is(?:Client|Server|Browser))\b|\.(?:client|server|SSR)\b/;
const DEEPEST = 4;

/** Whether a test for the browser stands around a place, or leaves its function before it. */
export function isForBrowser(model: Model, node: Node): boolean {
  const isTest = (at: Node): boolean => at.type === T.IfStatement && BROWSER_TEST.test(model.textOf(at.test));
  const leavesFirst = (at: Node): boolean =>
    at.type === T.IfStatement && endOf(at) <= startOf(node) && exits(at.consequent) && isTest(at);
  return closest(node, (at) => isTest(at) || statementsIn(at)?.some(leavesFirst) === true) !== undefined;
}

/** The libraries whose rendering on the server a package turns off. Other questions pass over its configuration files. */
const turnedOffIn = rememberedForAll(({ codebase, own }, folder): readonly Library[] => {
  const files = codebase?.files;
  const texts = files
    ? [...files.paths]
        .filter((path) => path.startsWith(folder) && (files.mentions(path, 'ssr') || files.mentions(path, 'adapter')))
        .map((path) => files.textOf(path))
    : [own.text];
  return LIBRARIES.filter(({ universal }) => texts.some((text) => universal?.unless.test(text)));
});

const turnedOff = (project: Project): readonly Library[] =>
  turnedOffIn(project, project.codebase?.packages.of(project.own.path)?.folder ?? '');

/** For a file that is written for the browser too: whether the server runs it. Nothing for any other file. */
export const isRenderedOnServer = remembered(undefined, (project: Project, model: Model): boolean | undefined => {
  const path = model.path.replaceAll('\\', '/');
  const library = LIBRARIES.find(({ universal }) => universal?.path?.test(path));
  return library && !turnedOff(project).includes(library);
});

function isReachedByRendering(project: Project, node: Node, depth: number): boolean {
  const [model, fn] = [project.modelOf(node), functionAround(node)];
  if (depth > DEEPEST || isForBrowser(model, node) || /\.client\.\w+$/.test(model.path)) return false;
  if (!fn)
    return scriptAround(model, node)?.perComponent === true && /[\\/](?:pages|layouts)[\\/]|app\.vue$/.test(model.path);
  return triggersOf(project, fn).some(({ runs, node: at }) => {
    const told = runs === 'call' || runs === 'inline' ? undefined : factAt(project, at, ({ renders }) => renders);
    if (told === 'always') return !/\.client\.\w+$/.test(project.modelOf(at).path);
    return (runs === 'call' || runs === 'inline' || told === 'inline') && isReachedByRendering(project, at, depth + 1);
  });
}

/** Whether the server comes to a place in code that the browser runs too, as it renders a page. */
export const isRunInRendering = (project: Project, node: Node): boolean =>
  !turnedOff(project).some(({ renders }) => renders) && isReachedByRendering(project, node, 0);

/** What the `load` functions above a SvelteKit page return. Nothing if none is in sight. */
export function loadedFor(project: Project, page: Model): Node[] | undefined {
  const paths: string[] = [];
  const add = (folder: string, stem: string): void =>
    void paths.push(...['.server.ts', '.server.js', '.ts', '.js'].map((end) => join(folder, stem + end)));
  if (basename(page.path).startsWith('+page')) add(dirname(page.path), '+page');
  for (let folder = dirname(page.path); /[\\/]routes\b/.test(folder); folder = dirname(folder)) add(folder, '+layout');
  const loaders = modelsAt(
    project,
    paths.filter((path) => project.codebase?.files.paths.has(path)),
  ).flatMap((model) =>
    [
      ...model.nodes(T.FunctionDeclaration),
      ...model.nodes(T.ArrowFunctionExpression),
      ...model.nodes(T.FunctionExpression),
    ]
      .filter((fn) => !functionAround(fn) && offersOf(model, fn).some(({ name }) => name === 'load'))
      .flatMap((fn) => (isFunction(fn) ? returnedBy(model, fn) : [])),
  );
  return loaders.length > 0 ? loaders : undefined;
}

/** A page overwrites a store before it renders, so only another page that does not can show the last visitor's value. */
export function otherPageUsing(project: Project, store: Node): Node | undefined {
  const { own } = project;
  const base = baseOf(valueOf(own, store));
  const source = importOf(own, base)?.source;
  const name = lastName(base) ?? '';
  const home = source === undefined ? undefined : targetOf(project, own, source);
  const users = home === undefined ? pathsMentioning(project, name) : filesAbove(project, home);
  const pages = users.filter(
    (path) => path !== own.path && basename(path).startsWith('+page') && path.endsWith('.svelte'),
  );
  const sets = new RegExp(String.raw`\$${lastName(store) ?? ''}\s*=[^=]|\b${lastName(store) ?? ''}\.set\(`);
  return modelsAt(project, pages).find(({ text }) => text.includes(name) && !sets.test(text))?.statements[0];
}
