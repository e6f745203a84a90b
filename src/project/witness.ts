import { relative, sep } from 'node:path';
import { type Node, type Span, startOf } from '../model/syntax.js';
import type { Project } from './project.js';

/** One place on the way to a harm. */
export interface Step {
  readonly node: Node;
  /** A clause in lower case, with no full stop. */
  readonly says: string;
  /** For a place in markup, which has no node: its file and offsets. */
  readonly markup?: Span & { readonly path: string };
}

export interface Location extends Span {
  readonly path: string;
  readonly text: string;
}

export function locationOf(project: Project, { node, markup }: Pick<Step, 'node' | 'markup'>): Location {
  const { path, text } = project.modelOf(node);
  if (!markup) return { path, text, range: node.range };
  return { ...markup, text: markup.path === path ? text : (project.codebase?.files.textOf(markup.path) ?? '') };
}

/** `src/monitor.js:111`, from the project's root, or `line 111` in the file that is being judged. */
export function placeOf(project: Project, step: Pick<Step, 'node' | 'markup'>): string {
  const location = locationOf(project, step);
  const line = String(location.text.slice(0, startOf(location)).split(/\r\n|[\r\n\u2028\u2029]/).length);
  if (location.path === project.own.path) return `line ${line}`;
  return `${relative(project.codebase?.sources.root ?? '.', location.path).replaceAll(sep, '/')}:${line}`;
}
