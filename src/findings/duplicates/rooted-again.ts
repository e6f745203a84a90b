import { librariesOf } from '../../libraries/lookup.js';
import { matches } from '../../libraries/patterns.js';
import type { Model } from '../../model/model.js';
import { type Call, type Node, T } from '../../model/syntax.js';
import { asJson } from '../../project/json.js';
import { filesAbove } from '../../project/load-order.js';
import type { Project } from '../../project/project.js';
import { modelsAt, pathsMentioning } from '../../project/search.js';
import { decoratorOption } from '../../project/templates.js';
import { usagesOf } from '../../project/values.js';
import type { Suspect } from '../state/suspect.js';

/** The calls among the `imports` of a file's modules. */
const callsImportedIn = (model: Model): Call[] =>
  model.nodes(T.ClassDeclaration).flatMap((host) => {
    const list = decoratorOption(model, host, 'imports');
    return list?.type === T.ArrayExpression ? list.elements.filter((one) => one?.type === T.CallExpression) : [];
  });

function majorVersionOf({ codebase, own }: Project, name: string): number {
  const ranges = codebase?.packages.around(own.path).map(({ manifest }) => asJson(manifest.dependencies)[name]);
  return Number(/\d+/.exec(ranges?.find((range) => typeof range === 'string') ?? '')?.[0]);
}

/** For a call that makes a module which runs all jobs: the library's name for that module. */
function runnerMadeBy(project: Project, call: Node): string | undefined {
  const usage = usagesOf(project, call).find(({ source, path }) =>
    librariesOf(source).some(
      ({ runsAllJobs: fact }) =>
        fact && matches(fact.calls, path) && majorVersionOf(project, fact.package) >= fact.since,
    ),
  );
  return usage?.path.split('.')[1];
}

/** `imports: [ScheduleModule.forRoot()]` in two modules of one application. The one nearest to the root is let be. */
export function findRootedAgain(model: Model, project: Project): Suspect[] {
  return callsImportedIn(model).flatMap((node) => {
    const runner = node.callee.type === T.MemberExpression ? runnerMadeBy(project, node) : undefined;
    if (runner === undefined) return [];
    const above = filesAbove(project, model.path);
    const [first] = modelsAt(project, pathsMentioning(project, runner))
      .map((other) => ({ other, loaders: filesAbove(project, other.path) }))
      .filter(({ loaders }) => loaders.some((path) => above.includes(path)))
      .sort((a, b) => a.loaders.length - b.loaders.length || a.other.path.localeCompare(b.other.path))
      .flatMap(({ other }) => callsImportedIn(other))
      .filter((call) => runnerMadeBy(project, call) === runner);
    if (!first || first === node) return [];
    return {
      finding: { messageId: 'rootedAgain', node, data: { slot: `${model.textOf(node.callee)}()` } },
      ask: () => [
        { node: first, says: 'another module makes one too' },
        { node, says: 'this makes the second' },
      ],
    };
  });
}
