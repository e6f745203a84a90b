import { keyOf, lastName, type Node, T, type TSESTree, unwrap } from '../model/syntax.js';
import { escapeRegExp } from './files.js';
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

const SHARED_HOLDERS = ['prototype', 'globalProperties'];

/** What `Vue.prototype.$key = value` and `app.config.globalProperties.$key = value` give every component. */
export function globalPropertiesNamed(project: Project, key: string): Node[] {
  if (!/^\$\w+$/.test(key)) return [];
  const { own, codebase } = project;
  const spelling = new RegExp(String.raw`(?:${SHARED_HOLDERS.join('|')})\.${escapeRegExp(key)}\s*=`);
  const paths = pathsMentioning(project, key).filter((path) =>
    spelling.test(path === own.path ? own.text : (codebase?.files.textOf(path) ?? '')),
  );
  return modelsAt(project, paths.slice(0, MOST_FILES))
    .flatMap((model) => model.nodes(T.AssignmentExpression))
    .flatMap(({ left, right }) => {
      const isIt = left.type === T.MemberExpression && keyOf(left) === key;
      return isIt && SHARED_HOLDERS.includes(lastName(left.object) ?? '') ? right : [];
    });
}
