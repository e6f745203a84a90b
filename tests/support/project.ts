import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Codebase } from '../../src/project/codebase.js';
import { surveyOf } from '../../src/rewrites/survey.js';
import { sourcesIn } from '../../src/standalone/codebase.js';
import { DiskTree } from '../../src/standalone/files/tree.js';
import { Workspace } from '../../src/standalone/workspace.js';

/** Writes files into a folder that lasts for one test, and opens it as a project. Objects are written as JSON. */
export function projectOf(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'singletons-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const all = { 'package.json': { private: true }, ...files };
  for (const [name, content] of Object.entries(all)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  const workspace = new Workspace((path) => readFileSync(path, 'utf8'));
  const sources = sourcesIn(workspace, root, new DiskTree());
  const paths = Object.keys(all)
    .filter((name) => !/\.(?:json|html|astro)$|node_modules/.test(name))
    .map((name) => join(root, name));
  const codebase = new Codebase({ ...sources, list: () => paths });
  const project = surveyOf(codebase);
  return { root, paths, workspace, codebase, project, model: (name) => workspace.modelOf(join(root, name)) };
}
