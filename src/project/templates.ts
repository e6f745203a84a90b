import { dirname, resolve } from 'node:path';
import { decoratorsOf } from '../model/decorators.js';
import type { Model } from '../model/model.js';
import { isComponentFile } from '../model/scripts.js';
import { type ClassNode, keyOf, type Node, startOf, T } from '../model/syntax.js';
import { plainTagName, type Tag, tagsInHtml, tagsInPug } from '../model/tags.js';
import { valueOf } from '../model/variables.js';
import { escapeRegExp, stemOf } from './files.js';
import { remembered } from './memo.js';
import type { Project } from './project.js';
import { isAsidePath } from './roles.js';
import { modelsAt, pathsMentioning } from './search.js';

/** A component's markup, wherever it is kept. */
export interface Template {
  readonly component: Node;
  readonly path: string;
  readonly text: string;
  /** Where the text starts in its file. */
  readonly offset: number;
}

export interface Shown {
  readonly template: Template;
  readonly tag: Tag;
}

const MOST_TEMPLATES = 20;
const TEMPLATE_FILE = /\btemplate(?:Url)?\s*:\s*(?:require\()?['"`]([\w./-]+\.(?:html|pug))['"`]/;

/** An option of a class's decorator, as `selector` in `@Component({ selector })`. */
export function decoratorOption(model: Model, owner: ClassNode, name: string): Node | undefined {
  const literals = decoratorsOf(owner).flatMap(({ expression }) =>
    expression.type === T.CallExpression ? expression.arguments : [],
  );
  const option = literals
    .flatMap((one) => (one.type === T.ObjectExpression ? one.properties : []))
    .find((part) => keyOf(part) === name);
  return option?.type === T.Property ? valueOf(model, option.value) : undefined;
}

function templateFileOf(path: string, text: string): string | undefined {
  const file = TEMPLATE_FILE.exec(text)?.[1];
  return file === undefined ? undefined : resolve(dirname(path), file);
}

export function templateOfClass(project: Project, owner: ClassNode): Template | undefined {
  const model = project.modelOf(owner);
  const path = templateFileOf(
    model.path,
    decoratorsOf(owner)
      .map((one) => model.textOf(one))
      .join(),
  );
  if (path !== undefined)
    return { component: owner, path, text: project.codebase?.files.textOf(path) ?? '', offset: 0 };
  const inline = decoratorOption(model, owner, 'template');
  return inline && { component: owner, path: model.path, text: model.textOf(inline), offset: startOf(inline) };
}

function templatesIn(project: Project, model: Model): Template[] {
  if (isComponentFile(model.path)) return [{ component: model.program, path: model.path, text: model.text, offset: 0 }];
  return model.nodes(T.ClassDeclaration).flatMap((owner) => templateOfClass(project, owner) ?? []);
}

const isPug = ({ path, text }: Template): boolean => path.endsWith('.pug') || /<template\s+lang=["']pug/.test(text);

export const tagsIn = (project: Project, models: readonly Model[], test: (tag: Tag) => boolean): Shown[] =>
  models
    .flatMap((model) => templatesIn(project, model))
    .flatMap((template) =>
      (isPug(template) ? tagsInPug : tagsInHtml)(template.text)
        .filter(test)
        .map((tag) => ({ template, tag })),
    );

/** For each file with a template in it or beside it, all the text in which a tag could be. */
const markupOf = remembered([], (project: Project, marker: string): readonly (readonly [string, string])[] => {
  const { files } = project.codebase ?? {};
  if (!files) return [];
  const paths =
    marker === ''
      ? [...files.paths].filter((path) => isComponentFile(path) && !isAsidePath(project, path))
      : pathsMentioning(project, marker);
  return paths.map((path) => {
    const text = files.textOf(path);
    const beside = marker === '' ? undefined : templateFileOf(path, text);
    return [path, beside === undefined ? text : files.textOf(beside)];
  });
});

function modelsShowing(project: Project, marker: string, spelling: RegExp): Model[] {
  const paths = markupOf(project, marker).flatMap(([path, text]) => (spelling.test(text) ? path : []));
  return modelsAt(project, paths.slice(0, MOST_TEMPLATES));
}

/** Where any Vue or Svelte file has a tag of one of these names. */
export function tagsNamed(project: Project, names: readonly string[]): Shown[] {
  const plain = names.map(plainTagName);
  const spelling = new RegExp(
    `<(?:lazy-?)?(?:${plain.map((name) => Array.from(name, escapeRegExp).join('-?')).join('|')})[\\s/>]`,
    'i',
  );
  return tagsIn(
    project,
    modelsShowing(project, '', spelling),
    ({ name }) => plain.includes(name) || plain.includes(name.replace(/^lazy/, '')),
  );
}

/** Where a Vue file has one of these names as a string, beside a `<component :is>` that can show it and then another. */
export function tagsSwitchingTo(project: Project, names: readonly string[]): Shown[] {
  // One word in lower case is too common a string to be taken for a component's name.
  const spelt = names.map((name) => Array.from(plainTagName(name), escapeRegExp).join('-?'));
  const spelling = new RegExp(`['"](?:${spelt.join('|')})['"]`, 'gi');
  const isNamed = ({ path, text }: Model): boolean =>
    !names.includes(stemOf(path)) && (text.match(spelling)?.some((name) => /[-A-Z]/.test(name)) ?? false);
  const models = modelsShowing(project, '', new RegExp(spelling, 'i')).filter(isNamed);
  const isSwitch = ({ name, attributes }: Tag): boolean => name === 'component' && /:is\b/.test(attributes);
  return tagsIn(project, models, isSwitch).map(({ template, tag }) => ({ template, tag: { ...tag, under: 'key' } }));
}

/** Where an Angular template has an element that a selector matches, by its tag or by an attribute. */
export function tagsSelectedBy(project: Project, selector: string): Shown[] {
  return selector.split(',').flatMap((part) => {
    const [, attribute, element] = /\[([\w-]+)|^\s*([\w-]+)\s*$/.exec(part) ?? [];
    const spelling = new RegExp(String.raw`(?<![\w-])${attribute ?? element ?? '$^'}(?![\w-])`);
    const test = (tag: Tag): boolean => (element ? tag.name === plainTagName(element) : spelling.test(tag.attributes));
    return tagsIn(project, modelsShowing(project, '@Component', spelling), test);
  });
}
