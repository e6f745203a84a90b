import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

const INSTALLED = /^(?:node_modules|bower_components|jspm_packages|\.(?:git|hg|svn|yarn|pnpm-store|venv))$/;

function walk(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (INSTALLED.test(entry.name)) return [];
      return entry.isDirectory() ? walk(file) : file;
    });
  } catch {
    return [folder];
  }
}

/** What git tracks or would add, each with its tag and mode. Nothing where git cannot tell. */
function listedByGit(root: string): string[] | undefined {
  // A hook's variables would lead git to another repository than the one at `root`.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^GIT_(?:DIR|WORK_TREE|INDEX_FILE)$/.test(name)),
  );
  const args = ['-c', 'core.fsmonitor=false', 'ls-files', '-z', '-t', '--stage', '--others', '--exclude-standard'];
  const { status, stdout } = spawnSync('git', args, { cwd: root, env, maxBuffer: Infinity, encoding: 'utf8' });
  return status === 0 ? stdout.split('\0').slice(0, -1) : undefined;
}

/**
 * Every file of any kind that git tracks or would add, in submodules too. One that a sparse checkout leaves out is
 * listed, and a deleted one is not. Outside git: every file that is not installed.
 */
export function trackedUnder(root: string): string[] {
  const entries = existsSync(path.join(root, '.git')) ? listedByGit(root) : undefined;
  const files = entries?.flatMap((entry) => {
    const [, tag, mode, name = ''] = /^(?:\?|(\w) (\d+) \w+ \d)\s([^]*)/.exec(entry) ?? [];
    const file = path.join(root, name);
    if (mode === '160000') return existsSync(file) ? trackedUnder(file) : [];
    if (tag === undefined)
      return name.endsWith('/') || name.split('/').some((part) => INSTALLED.test(part)) ? [] : file;
    return tag === 'S' || existsSync(file) ? file : [];
  });
  return [...new Set(files ?? walk(root))];
}
