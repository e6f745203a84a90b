// Times the plugin and the command against their baselines, and prints the ratios as a Markdown table.
// usage: npm run bench -- [folder for the corpus] [--runs 2] [--only lint,fix,staged,scaling,project] [--application <folder>]
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { eslintWith } from './eslint.js';
import { BIN, installCorpus, ROOT } from './packages.js';
import { application, branchyFile, FINDING, longFile } from './samples.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '2' }, only: { type: 'string' }, application: { type: 'string' } },
});
const BASELINE = 'require-atomic-updates';

// A copy lies outside this repository, so that no tool takes the repository's ignore files or sources for the corpus's.
const scratch = mkdtempSync(path.join(tmpdir(), 'singletons-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
const installed = installCorpus(positionals[0]);
const copied = (file) => path.join(scratch, 'corpus', path.relative(installed.root, file));
for (const { folder } of installed.packages) cpSync(folder, copied(folder), { recursive: true });
const sources = installed.sources.map(copied);

function runOnce({ args, env, cwd = scratch, isWeighed = false, exits = [0, 1] }) {
  const preload = isWeighed ? ['--require', path.join(import.meta.dirname, 'peak-memory.cjs')] : [];
  const start = performance.now();
  const stdio = ['ignore', 'ignore', 'pipe', 'pipe'];
  const { status, output } = spawnSync(process.execPath, [...preload, ...args], {
    cwd,
    env,
    stdio,
    maxBuffer: Infinity,
  });
  if (!exits.includes(status)) throw new Error(`${args.join(' ')} exited with ${status}:\n${output[2]}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}

/**
 * Runs commands in turns, so that a busy spell falls on all alike, and keeps the best time and the worst memory of each.
 * One with `runs` of its own sits out the later rounds.
 */
function measure(commands, runs = Number(values.runs)) {
  const results = commands.map(() => []);
  for (let round = 0; round < runs; round++) {
    for (const [index, command] of commands.entries()) {
      if (round < (command.runs ?? runs)) results[index].push(runOnce(command));
    }
  }
  return results.map((own) => ({
    seconds: Math.min(...own.map(({ seconds }) => seconds)),
    megabytes: Math.max(...own.map(({ megabytes }) => megabytes)),
  }));
}

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

const git = (cwd, ...args) =>
  execFileSync('git', ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid', '-c', 'gc.auto=0', ...args], {
    cwd,
    stdio: 'ignore',
  });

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
  printRow(what, `${megabytes.toFixed(0)} MB`, '', '', '', `under 700 MB: ${verdict(megabytes < 700)}`);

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
    runs: Math.ceil(values.runs / 2),
    args: [path.join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js'), ...flags, '-t', transform, ...sources],
  };
  const [ours, theirs] = measure([singletons('fix', '--dry-run', ...sources), noOp]);
  printRatio('`singletons fix --dry-run`', ours, 'a no-op jscodeshift transform', theirs, { faster: 6 });
}

/** The given application, or else 2,000 files of the corpus as one. */
function copyApplication(to) {
  const from = values.application ?? path.join(scratch, 'corpus');
  const isLeftOut = (name) => /(?:^|[\\/])(?:\.git|node_modules)$/.test(name);
  if (values.application) return cpSync(from, to, { recursive: true, filter: (name) => !isLeftOut(name) });
  const names = readdirSync(from, { recursive: true }).filter(
    (name) => /(?<!\.d)\.[jt]s$/.test(name) && !name.includes('dist'),
  );
  for (const name of names.sort().slice(0, 2000)) cpSync(path.join(from, name), path.join(to, name));
  write(to, { 'package.json': '{ "private": true }' });
}

function staged() {
  const cwd = path.join(scratch, 'staged');
  copyApplication(cwd);
  write(cwd, { 'hooked/server.ts': FINDING.caller });
  git(cwd, 'init', '-q');
  git(cwd, 'add', '-A');
  git(cwd, 'commit', '-q', '--no-verify', '--no-gpg-sign', '-m', 'Start');
  const text = readFileSync(path.join(sources[0], 'collection.ts'), 'utf8');
  for (const [what, added, exit, faster] of [
    ['one file', '', 0, 3],
    ['one file with a finding', FINDING.getter, 1, 2],
  ]) {
    git(write(cwd, { 'hooked/staged.ts': text + added }), 'add', '-A');
    const commands = [
      { ...singletons('check', '--staged'), exits: [exit] },
      eslintWith(BASELINE, ['hooked/staged.ts']),
    ];
    const [ours, theirs] = measure(
      commands.map((command) => ({ ...command, cwd })),
      2 * values.runs,
    );
    printRatio(`\`check --staged\`, ${what}`, ours, 'ESLint on that file', theirs, { faster });
  }
}

const inOneFile = (text) => ({ 'sample.ts': text });
const SAMPLES = [
  ['the files', 1200, (files) => application({ files, depth: 3 })],
  ['the call depth', 5, (depth) => application({ files: 1200, depth })],
  ['the findings in a file', 200, (parts) => inOneFile(longFile(parts))],
  ['the branches', 500, (branches) => inOneFile(branchyFile(branches))],
];

function scaling() {
  for (const [index, [what, size, filesOf]] of SAMPLES.entries()) {
    const [small, large] = measure(
      [size, 10 * size].map((count) => {
        const cwd = write(path.join(scratch, `sample-${index}-${count}`), {
          'package.json': '{ "private": true }',
          ...filesOf(count),
        });
        return { ...singletons('check'), cwd };
      }),
      Math.ceil(values.runs / 2),
    );
    printRatio(`\`check\`, ten times ${what}`, large, 'itself', small, { atMost: 12 });
    printMemory(`\`check\`, ten times ${what}, peak memory`, large);
  }
}

function project() {
  const cwd = values.application ?? path.join(scratch, 'project');
  if (!values.application) copyApplication(cwd);
  const settings = path.join(write(scratch, { 'alone.json': '{ "project": false }' }), 'alone.json');
  // An application may have files that cannot be processed.
  const commands = [singletons('check'), singletons('check', '--settings', settings)];
  const [whole, alone] = measure(commands.map((command) => ({ ...command, cwd, exits: [0, 1, 2] })));
  printRatio('`check` of an application', whole, 'the same with `project: false`', alone, { atMost: 2 });
  printMemory('`check` of an application, peak memory', whole);
}

const PARTS = { lint, fix, staged, scaling, project };
const parts = values.only?.split(',') ?? Object.keys(PARTS);
if (!parts.every((part) => Object.hasOwn(PARTS, part)))
  throw new Error(`--only takes: ${Object.keys(PARTS).join(', ')}`);

console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, best of ${values.runs}\n`,
);
printRow('what', 'measured', 'against', 'measured', 'ratio', 'target');
printRow(...Array(6).fill('---'));
for (const part of parts) PARTS[part]();
