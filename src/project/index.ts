import type { Project } from '../rewrites/project.js';
import type { Workspace } from '../standalone/workspace.js';

export interface ProjectOptions {
  /** The absolute path of every source file of the project. Called at most once, and only if a rewrite needs it. */
  readonly listFiles: () => readonly string[];
  readonly workspace: Workspace;
}

export function createProject(options: ProjectOptions): Project | undefined {
  void options;
  return undefined;
}
