import { UNMOUNT_HOOKS_OF_VUE } from '../../libraries/vue.js';
import { membersNamed } from '../../model/accesses.js';
import { isComponentOptions } from '../../model/lifetimes.js';
import { closest, keyOf, type Node, T } from '../../model/syntax.js';
import { asJson } from '../../project/json.js';
import type { Project } from '../../project/project.js';

/** The major version of Vue that a file's package asks for. Nothing under the build that runs the hooks of both. */
function vueMajorFor({ codebase }: Project, path: string): string | undefined {
  if (!codebase || codebase.packages.declares(path, '@vue/compat')) return undefined;
  const range = codebase.packages
    .around(path)
    .map(({ manifest }) => ({ ...asJson(manifest['devDependencies']), ...asJson(manifest['dependencies']) })['vue'])
    .find((one) => typeof one === 'string');
  return /^[~^]?(\d+)[\w.-]*$/.exec(range ?? '')?.[1];
}

const isOption = (node: Node): boolean => node.type === T.Property && isComponentOptions(node.parent);

/** The hook through which alone a place runs, if it is one that the project's version of Vue never calls. */
export function deadHookOver(project: Project, place: Node, isDirect = false): string | undefined {
  const [model, option] = [project.modelOf(place), closest(place, isOption)];
  const name = option && keyOf(option);
  if (name === 'methods' && !isDirect) {
    const method = closest(place, (at) => at.parent?.parent === option);
    const hooks = membersNamed(model, method && keyOf(method)).map((use) => deadHookOver(project, use, true));
    return hooks.every(Boolean) ? hooks[0] : undefined;
  }
  const home = name === undefined ? undefined : UNMOUNT_HOOKS_OF_VUE.get(name);
  const major = home && vueMajorFor(project, model.path);
  return major && major !== home ? name : undefined;
}
