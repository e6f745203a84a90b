import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../model/memo.js';
import { asJson, readJson } from '../../project/json.js';
import { foldersFrom, isInside, nearestWith, slashed } from '../../standalone/files/folders.js';
import { printable } from '../terminal.js';

/** In order of precedence: a project that has Prettier beside Biome keeps Biome for linting. */
const FORMATTERS = [
  { name: 'prettier', config: /^\.prettierrc|^prettier\.config\./, command: 'prettier --write' },
  { name: 'oxfmt', config: /^\.oxfmtrc|^oxfmt\.config\./, command: 'oxfmt' },
  { name: 'dprint', config: /^\.?dprint\.jsonc?$/, command: 'dprint fmt' },
  { name: '@biomejs/biome', config: /^biome\.jsonc?$/, command: 'biome format --write' },
];

const RUNNERS = [
  ['pnpm-lock.yaml', 'pnpm exec'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bunx'],
  ['bun.lockb', 'bunx'],
] as const;

function foldersOfProject(folder: string): string[] {
  const top = nearestWith('.git', folder);
  return foldersFrom(folder).filter((each) => top === undefined || isInside(top, each));
}

function declares(folder: string, name: string): boolean {
  const manifest = readJson(path.join(folder, 'package.json'));
  return [manifest?.dependencies, manifest?.devDependencies].some((list) => Object.hasOwn(asJson(list), name));
}

function runnerIn(folder: string): string {
  const runners = foldersOfProject(folder).flatMap((each) =>
    RUNNERS.filter(([lockfile]) => existsSync(path.join(each, lockfile))),
  );
  return runners[0]?.[1] ?? 'npx';
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The command that formats a file, and the folder to run it in. */
function formatterOf(file: string): { folder: string; command: string } | undefined {
  const folders = foldersOfProject(path.dirname(file));
  for (const { name, config, command } of FORMATTERS) {
    const installed = folders.find((folder) => declares(folder, name));
    if (installed !== undefined) return { folder: installed, command: `${runnerIn(installed)} ${command}` };
    const isPackage = (folder: string): boolean => existsSync(path.join(folder, 'package.json'));
    const configured = folders.find((folder) => isPackage(folder) && namesIn(folder).some((each) => config.test(each)));
    // Here npx has to find the package, whose name is not always that of its command.
    if (configured !== undefined) return { folder: configured, command: `npx ${command.replace(/^\S+/, name)}` };
  }
  return undefined;
}

/** A path as one word of a shell command. Nothing if no quoting is safe for it. */
export function shellWord(name: string, platform: NodeJS.Platform = process.platform): string | undefined {
  const word = /^[-!@]/.test(name) ? `./${name}` : name;
  if (/^[\w./@+-]+$/.test(word)) return word;
  // No one spelling of these is text to both cmd and PowerShell, or to both sh and fish.
  if (printable(word) !== word || (platform === 'win32' ? /["%!$`\t\u201c-\u201e]/ : /[\\\t]/).test(word))
    return undefined;
  return platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** The commands that run the project's own formatters on these files. */
export function formatCommandsFor(files: readonly string[]): string[] {
  const jobs = files.flatMap((file) => {
    const { folder, command } = formatterOf(file) ?? {};
    const word = folder === undefined ? undefined : shellWord(slashed(folder, file));
    const place = folder === undefined ? undefined : shellWord(slashed(process.cwd(), folder) || '.');
    return command === undefined || word === undefined || place === undefined ? [] : { place, command, word };
  });
  return [...groupBy(jobs, ({ place, command }) => (place === '.' ? command : `(cd ${place} && ${command}`))].map(
    ([start, group]) => `${start} ${group.map(({ word }) => word).join(' ')}${start.startsWith('(') ? ')' : ''}`,
  );
}
