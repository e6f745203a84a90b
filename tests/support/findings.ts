import { relative } from 'node:path';
import { finders } from '../../src/findings/index.js';
import { Project } from '../../src/project/project.js';
import { projectOf } from './project.js';

/** A rule's findings in all files of a project, each as `file messageId slot`, with their witnesses apart. */
export function findingsIn(rule, files, switches = {}) {
  const { root, paths, codebase, workspace } = projectOf(files);
  const found = paths.flatMap((path) => {
    const model = workspace.modelOf(path);
    return finders[rule](model, switches, new Project(model, () => codebase)).map((finding) => ({
      ...finding,
      summary: `${relative(root, path).replaceAll('\\', '/')} ${finding.messageId} ${finding.data.slot}`,
    }));
  });
  return { reports: found.map(({ summary }) => summary), witnesses: found.map(({ witness }) => witness) };
}

export const dependingOn = (...names) => ({
  'package.json': { private: true, dependencies: Object.fromEntries(names.map((name) => [name, '*'])) },
});
