import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.dirname(import.meta.dirname);
export const BIN = path.join(ROOT, 'dist/bin/singletons.js');

/** The rows of a tab-separated file in this folder, keyed by its first line. */
export function readTable(name) {
  const lines = readFileSync(path.join(import.meta.dirname, name), 'utf8')
    .split(/\r?\n/)
    .filter(Boolean);
  const [columns, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(columns.map((column, index) => [column, cells[index] ?? ''])));
}

/** Unpacks a package's manifest and sources. None of its code is built or run. */
function unpack({ package: name, version, sources }, folder) {
  console.error(`Fetching ${name}@${version}`);
  const partial = `${folder}.partial`;
  mkdirSync(partial, { recursive: true });
  const run = (program, ...args) => execFileSync(program, args, { cwd: partial, encoding: 'utf8' }).trim();
  const tarball = run('npm', 'pack', '--silent', '--ignore-scripts', `${name}@${version}`);
  run('tar', '-xzf', tarball, '--strip-components=1', 'package/package.json', `package/${sources}`);
  rmSync(path.join(partial, tarball));
  renameSync(partial, folder);
}

/** Sees to it that the packages pinned in corpus.tsv lie in a folder. */
export function installCorpus(into = path.join(import.meta.dirname, 'packages')) {
  mkdirSync(into, { recursive: true });
  const root = realpathSync(into);
  const packages = readTable('corpus.tsv').map((row) => {
    const folder = path.join(root, `${row.package.replace(/^@/, '').replace('/', '-')}-${row.version}`);
    if (!existsSync(folder)) unpack(row, folder);
    return { name: row.package, folder, sources: path.join(folder, row.sources) };
  });
  return { root, packages, sources: packages.map(({ sources }) => sources) };
}
