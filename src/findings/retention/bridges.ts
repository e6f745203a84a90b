import { GLOBAL } from '../../libraries/lookup.js';
import { methodCallsNamed } from '../../model/accesses.js';
import { type Call, type FunctionNode, isFunction, T } from '../../model/syntax.js';
import { valueOf } from '../../model/variables.js';
import { memberOf } from '../../project/members.js';
import { remembered } from '../../project/memo.js';
import type { Project } from '../../project/project.js';
import { modelsAt, pathsMentioning } from '../../project/search.js';
import { nodesOf, type Value } from '../../project/value.js';
import { usagesOf, valuesOf } from '../../project/values.js';

const EXPOSES = 'exposeInMainWorld';

/** What Electron's preload scripts put on the page's `window` under a name. */
const exposedAs = remembered([], (project: Project, name: string): readonly Value[] =>
  modelsAt(project, pathsMentioning(project, EXPOSES).slice(0, 10)).flatMap((model) =>
    methodCallsNamed(model, EXPOSES).flatMap(({ call: { arguments: given } }) => {
      const [key, api] = [given[0] && valueOf(model, given[0]), given[1]];
      return key?.type === T.Literal && key.value === name && api ? valuesOf(project, api) : [];
    }),
  ),
);

/** The functions of a preload script that a call such as `window.api.onSaved(fn)` runs. */
export function bridgedBy(project: Project, call: Call): FunctionNode[] {
  return usagesOf(project, call).flatMap(({ source, path }) => {
    const [name, ...keys] = /^\.([\w$.]+)\([^()]*\)$/.exec(path)?.[1]?.split('.') ?? [];
    if (source !== GLOBAL || !name || keys.length === 0 || name === 'document') return [];
    if (!project.codebase?.packages.declares(project.own.path, 'electron') && !/^on[A-Z]/.test(keys.at(-1) ?? ''))
      return [];
    const values = keys.reduce(
      (objects, key) => objects.flatMap((object) => memberOf(project, object, key)),
      exposedAs(project, name),
    );
    return nodesOf(values, 'made').filter(isFunction);
  });
}
