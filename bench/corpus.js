// Shows how the findings on the pinned packages have drifted from expected.tsv.
// usage: npm run corpus -- [folder] [--update | --parity]
//   --update  rewrites expected.tsv; labels are kept, and new rows are `unlabelled`
//   --parity  compares `check` with ESLint instead, finding for finding, under strict
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { eslintWith } from './eslint.js';
import { BIN, installCorpus, readTable } from './packages.js';

const COLUMNS = ['package', 'file', 'line', 'rule', 'slot', 'label'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { update: { type: 'boolean' }, parity: { type: 'boolean' } },
});
const corpus = installCorpus(positionals[0]);

// ESLint 10 also marks its complaint about `eslint-env` comments as fatal, though it lints the file.
const isRelevant = ({ ruleId, fatal, message }) =>
  fatal ? !message.includes('eslint-env') : ruleId?.startsWith('singletons/');

/** The plugin's messages and the files that failed to parse, from a program that prints ESLint's JSON. */
function messagesFrom({ args, env }) {
  const options = { cwd: corpus.root, env, maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(spawnSync(process.execPath, args, options).stdout).flatMap(({ filePath, messages }) =>
    messages.filter(isRelevant).map((message) => ({ filePath, ...message })),
  );
}

const check = (preset) =>
  messagesFrom({ args: [BIN, 'check', '--format', 'json', '--preset', preset, ...corpus.sources] });

/** Prints what only one side has, and says whether the sides are equal. */
function compare(removed, added) {
  const onlyIn = (lines, others) => {
    const unmatched = [...lines];
    for (const other of others) if (unmatched.includes(other)) unmatched.splice(unmatched.indexOf(other), 1);
    return unmatched;
  };
  const differences = [
    ...onlyIn(removed, added).map((line) => `- ${line}`),
    ...onlyIn(added, removed).map((line) => `+ ${line}`),
  ];
  for (const difference of differences) console.log(difference);
  return differences.length === 0;
}

function parity() {
  const spell = ({ filePath, line, column, endLine, endColumn, ruleId, message }) =>
    `${path.relative(corpus.root, filePath)}:${line}:${column}-${endLine}:${endColumn} ${ruleId} ${message}`;
  const [byCheck, byEslint] = [check('strict'), messagesFrom(eslintWith('strict', corpus.sources))];
  const agree = compare(byEslint.map(spell), byCheck.map(spell));
  console.log(
    `ESLint (-): ${byEslint.length} findings. check (+): ${byCheck.length}. They ${agree ? 'agree' : 'differ'}.`,
  );
  return agree;
}

function rowOf({ filePath, line, ruleId, message }) {
  const { name, folder } = corpus.packages.find(({ sources }) => filePath.startsWith(sources + path.sep));
  const file = path.relative(folder, filePath).replaceAll(path.sep, '/');
  const slot = /`([^`]*)`/.exec(message)?.[1].replace(/\s+/g, ' ') ?? '';
  return { package: name, file, line, rule: ruleId?.replace('singletons/', '') ?? 'not processed', slot };
}

function drift() {
  const spell = (row) =>
    COLUMNS.slice(0, -1)
      .map((column) => row[column])
      .join('\t');
  const [expected, found] = [readTable('expected.tsv'), check('recommended').map(rowOf)];
  const isSame = compare(expected.map(spell), found.map(spell));

  // A finding that has only moved within its file keeps its label.
  const labelOf = (row) =>
    (
      expected.find((old) => spell(old) === spell(row)) ??
      expected.find(
        (old) =>
          spell({ ...old, line: row.line }) === spell(row) && !found.some((other) => spell(other) === spell(old)),
      )
    )?.label ?? 'unlabelled';
  const labels = found.map(labelOf);
  const counts = [...new Set(labels)]
    .sort()
    .map((label) => `${labels.filter((other) => other === label).length} ${label}`);
  console.log(`${found.length} findings (${counts.join(', ')}). ${isSame ? 'No drift.' : 'They have drifted.'}`);
  if (!values.update) return isSame;
  const lines = [COLUMNS.join('\t'), ...found.map((row, index) => `${spell(row)}\t${labels[index]}`)];
  writeFileSync(path.join(import.meta.dirname, 'expected.tsv'), `${lines.join('\n')}\n`);
  return true;
}

process.exitCode = (values.parity ? parity() : drift()) ? 0 : 1;
