import { isTypeScript, type Model } from '../model/model.js';
import { type Project, shown } from '../rewrites/project.js';
import { refuse } from '../rewrites/rewrite.js';
import type { Workspace } from '../standalone/workspace.js';
import { Files } from './files.js';
import { Graph } from './graph.js';
import { Packages } from './packages.js';
import { Resolver } from './resolver.js';
import { Trace } from './trace.js';
import { knowsWeakRef } from './weak-ref-support.js';

export interface ProjectOptions {
  /** The absolute path of every source file of the project. Called at most once, and only if a rewrite needs it. */
  readonly listFiles: () => readonly string[];
  readonly workspace: Workspace;
}

interface Parts {
  readonly files: Files;
  readonly packages: Packages;
  readonly resolver: Resolver;
  readonly graph: Graph;
}

function assemble({ listFiles, workspace }: ProjectOptions): Parts {
  const files = new Files(listFiles(), workspace);
  const packages = new Packages(files);
  const resolver = new Resolver(files, packages);
  return { files, packages, resolver, graph: new Graph(files, resolver, packages) };
}

/** Answers rewrites' questions about other files. Nothing is read until one is asked. */
export function createProject(options: ProjectOptions): Project {
  let assembled: Parts | undefined;
  const parts = (): Parts => (assembled ??= assemble(options));

  const readersOf = (model: Model, name: string): Trace => {
    if (!parts().files.paths.has(model.path)) refuse('its file is ignored, so its importers are out of sight');
    const trace = new Trace(parts(), model, name);
    return trace.doubts[0] === undefined ? trace : refuse(trace.doubts[0]);
  };

  return {
    readersOf,
    usesOfExport(model, name) {
      const { uses, inMarkup } = readersOf(model, name);
      return inMarkup[0] ? refuse(`the markup of ${shown(inMarkup[0].model.path)} may use it`) : uses;
    },
    isPublished: (model, name) =>
      [...new Trace(parts(), model, name).offeredBy].some((path) => parts().packages.isEntryPoint(path)),
    filesMentioning(word) {
      const { files } = parts();
      return [...files.paths].filter((path) => files.mentions(path, word)).map((path) => files.modelOf(path));
    },
    leadsBack({ path }, specifier) {
      const { sure, possible } = parts().graph.targetsOf(path, specifier);
      return parts().graph.reaches([...sure, ...possible], path, ({ takes }) => takes !== 'types');
    },
    dependsOn: (importer, imported) => parts().graph.reaches([importer.path], imported.path),
    hasWeakRef: (model) => knowsWeakRef(model.path, isTypeScript(model), parts().resolver.configsOf(model.path)[0]),
  };
}
