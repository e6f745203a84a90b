// Times the plugin and the command against their baselines, and prints the ratios as a Markdown table.
// usage: npm run bench -- [folder] [--runs 3] [--only lint,fix,staged,scaling]
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { eslintWith } from './eslint.js';
import { BIN, installCorpus, ROOT } from './packages.js';
import { branchyFile, longFile } from './samples.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, only: { type: 'string' } },
});
const BASELINE = 'require-atomic-updates';

// A copy lies outside this repository, so that no tool takes the repository's ignore files or sources for the corpus's.
const scratch = mkdtempSync(path.join(tmpdir(), 'singletons-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const installed = installCorpus(positionals[0]);
const copied = (file) => path.join(scratch, 'corpus', path.relative(installed.root, file));
for (const { folder } of installed.packages) cpSync(folder, copied(folder), { recursive: true });
const sources = installed.sources.map(copied);

function runOnce({ args, env, cwd = scratch, isWeighed = false }) {
  const preload = isWeighed ? ['--require', path.join(import.meta.dirname, 'peak-memory.cjs')] : [];
  const start = performance.now();
  const stdio = ['ignore', 'ignore', 'pipe', 'pipe'];
  const { status, output } = spawnSync(process.execPath, [...preload, ...args], {
    cwd,
    env,
    stdio,
    maxBuffer: Infinity,
  });
  if (status !== 0 && status !== 1) throw new Error(`${args.join(' ')} exited with ${status}:\n${output[2]}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}

/** Runs commands in turns, so that a busy spell falls on all alike, and keeps the best time and the worst memory of each. */
function measure(commands, runs = Number(values.runs)) {
  const rounds = Array.from({ length: runs }, () => commands.map(runOnce));
  return commands.map((_, index) => ({
    seconds: Math.min(...rounds.map((round) => round[index].seconds)),
    megabytes: Math.max(...rounds.map((round) => round[index].megabytes)),
  }));
}

const singletons = (...args) => ({ args: [BIN, ...args], isWeighed: true });
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const verdict = (isMet) => (isMet ? 'met' : 'MISSED');

function printRatio(what, ours, against, theirs, { atMost, faster }) {
  const ratio = faster ? theirs.seconds / ours.seconds : ours.seconds / theirs.seconds;
  const target = faster
    ? `at least ${faster}×: ${verdict(ratio >= faster)}`
    : atMost && `at most ${atMost}×: ${verdict(ratio <= atMost)}`;
  const [first, second] = [ours, theirs].map(({ seconds }) => `${seconds.toFixed(2)} s`);
  printRow(what, first, against, second, `${ratio.toFixed(2)}× ${faster ? 'faster' : 'the time'}`, target ?? '');
}

const printMemory = (what, { megabytes }) =>
  printRow(what, `${megabytes.toFixed(0)} MB`, '', '', '', `under 500 MB: ${verdict(megabytes < 500)}`);

function lint() {
  const oxlint = { args: [path.join(ROOT, 'node_modules/oxlint/bin/oxlint'), '--silent', ...sources] };
  const commands = [
    eslintWith(BASELINE, sources),
    eslintWith('recommended', sources),
    singletons('check', ...sources),
    oxlint,
  ];
  const [baseline, plugin, check, native] = measure(commands);
  printRatio('ESLint with `recommended`', plugin, `ESLint with \`${BASELINE}\``, baseline, { atMost: 1.05 });
  printRatio('`singletons check`', check, `ESLint with \`${BASELINE}\``, baseline, { faster: 10 });
  printRatio('`singletons check`', check, 'oxlint with its default rules', native, {});
  printMemory('`singletons check`, peak memory', check);
}

function fix() {
  const flags = [
    '--dry',
    '--silent',
    '--parser=tsx',
    '--extensions=js,mjs,cjs,jsx,ts,mts,cts,tsx',
    `--cpus=${availableParallelism()}`,
  ];
  const transform = path.join(import.meta.dirname, 'no-op.cjs');
  const noOp = {
    args: [path.join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js'), ...flags, '-t', transform, ...sources],
  };
  const [ours, theirs] = measure([singletons('fix', '--dry-run', ...sources), noOp]);
  printRatio('`singletons fix --dry-run`', ours, 'a no-op jscodeshift transform', theirs, { faster: 6 });
}

function staged() {
  const cwd = path.join(scratch, 'staged');
  mkdirSync(cwd);
  cpSync(path.join(sources[0], 'mongo_client.ts'), path.join(cwd, 'staged.ts'));
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
  ])
    execFileSync('git', args, { cwd });
  const commands = [singletons('check', '--staged'), eslintWith(BASELINE, ['staged.ts'])];
  const [ours, theirs] = measure(
    commands.map((command) => ({ ...command, cwd })),
    3 * values.runs,
  );
  printRatio('`check --staged`, one file', ours, 'ESLint on that file', theirs, { faster: 3 });
}

function scaling() {
  const copies = Array.from({ length: 10 }, (_, index) => path.join(scratch, 'copies', String(index)));
  for (const copy of copies) cpSync(path.join(scratch, 'corpus'), copy, { recursive: true });
  const inCopy = (copy) => sources.map((folder) => folder.replace(path.join(scratch, 'corpus'), copy));
  const [once, tenfold] = measure([singletons('check', ...sources), singletons('check', ...copies.flatMap(inCopy))]);
  printRatio('`check`, ten times the files', tenfold, 'itself', once, { atMost: 12 });
  printMemory('`check`, ten times the files, peak memory', tenfold);

  for (const [what, sample, size] of [
    ['as long', longFile, 200],
    ['the branches', branchyFile, 500],
  ]) {
    const [small, large] = measure(
      [size, 10 * size].map((count) => {
        writeFileSync(path.join(scratch, `sample-${count}.ts`), sample(count));
        return singletons('check', `sample-${count}.ts`);
      }),
    );
    printRatio(`\`check\`, one file ten times ${what}`, large, 'itself', small, { atMost: 12 });
  }
}

const PARTS = { lint, fix, staged, scaling };
const parts = values.only?.split(',') ?? Object.keys(PARTS);
if (!parts.every((part) => Object.hasOwn(PARTS, part)))
  throw new Error(`--only takes: ${Object.keys(PARTS).join(', ')}`);

console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, best of ${values.runs}\n`,
);
printRow('what', 'measured', 'against', 'measured', 'ratio', 'target');
printRow(...Array(6).fill('---'));
for (const part of parts) PARTS[part]();
