import { keyOf, lastName, type Node, T, type TSESTree, unwrap } from '../model/syntax.js';
import { escapeRegExp } from './files.js';
import { remembered } from './memo.js';
import type { Project } from './project.js';
import { modelsAt, pathsMentioning } from './search.js';

// What a Vue component has besides its own options.

const MOST_FILES = 10;

/** The options objects that a component is merged with. */
export const mixinsOf = (options: TSESTree.ObjectExpression): Node[] =>
  options.properties.flatMap((part): Node[] => {
    if (part.type !== T.Property) return [];
    if (keyOf(part) === 'extends') return [part.value];
    const list = unwrap(part.value);
    return keyOf(part) === 'mixins' && list.type === T.ArrayExpression ? list.elements.flatMap((one) => one ?? []) : [];
  });

/** Of the files that have a word, the first few in whose text a pattern occurs. */
function modelsMatching(project: Project, word: string, pattern: RegExp): ReturnType<typeof modelsAt> {
  const textAt = (path: string): string =>
    path === project.own.path ? project.own.text : (project.codebase?.files.textOf(path) ?? '');
  const paths = pathsMentioning(project, word).filter((path) => pattern.test(textAt(path)));
  return modelsAt(project, paths.slice(0, MOST_FILES));
}

const SHARED_HOLDERS = 'prototype|globalProperties';

/** What `Vue.prototype.$key = value` and `app.config.globalProperties.$key = value` give every component. */
export const globalPropertiesNamed = remembered([], (project: Project, key: string): readonly Node[] => {
  if (!/^\$\w+$/.test(key)) return [];
  const isShared = new RegExp(`^(?:${SHARED_HOLDERS})$`);
  return modelsMatching(project, key, new RegExp(String.raw`(?:${SHARED_HOLDERS})\.${escapeRegExp(key)}\s*=`)).flatMap(
    (model) =>
      model.nodes(T.AssignmentExpression).flatMap(({ left, right }) => {
        const isIt = left.type === T.MemberExpression && keyOf(left) === key;
        return isIt && isShared.test(lastName(left.object) ?? '') ? right : [];
      }),
  );
});
