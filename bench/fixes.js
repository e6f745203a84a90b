// Lints each file of fixes.tsv as it was before and after the commit that fixed it.
// usage: node bench/fixes.js <folder with a clone of each repository, named owner+name>
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { findingsIn } from '../dist/src/standalone/findings.js';
import { parseModel } from '../dist/src/standalone/parse.js';
import { positionsIn } from '../dist/src/standalone/positions.js';
import { readTable } from './packages.js';

const [clones] = process.argv.slice(2);
if (!clones) throw new Error('usage: node bench/fixes.js <folder of clones>');

// One race can fairly go by any of these names.
const RACES = ['no-racy-lazy-init', 'no-broken-double-check', 'no-early-publish'];

function findingsAt(revision, { rule, repository, file, slot }) {
  const clone = path.join(clones, repository.replace('/', '+'));
  const cwd = [path.join(clone, 'repo'), clone].find(existsSync);
  if (!cwd) throw new Error(`There is no clone of ${repository} in ${clones}.`);
  const text = execFileSync('git', ['show', `${revision}:${file}`], { cwd, encoding: 'utf8' });
  const rules = (RACES.includes(rule) ? RACES : [rule]).map((name) => ({ rule: name, switches: {} }));
  return findingsIn(parseModel(file, text), rules).map(({ finding }) => ({
    line: positionsIn(text)(finding.node.range[0]).line,
    namesSlot: finding.data.slot.split('.').includes(slot.split('.').at(-1)),
  }));
}

const rows = readTable('fixes.tsv').map((row) => {
  const isAbout = ({ line, namesSlot }) => namesSlot || (line >= Number(row.first) && line <= Number(row.last));
  const isFound = findingsAt(`${row.commit}^`, row).some(isAbout);
  const stays = findingsAt(row.commit, row).some(({ namesSlot }) => namesSlot);
  if (!isFound || stays) console.log(`${stays ? 'still reported' : 'missed'}: ${row.repository} ${row.slot}`);
  return { isFound, stays };
});
const count = (key) => rows.filter((row) => row[key]).length;
console.log(`${count('isFound')} of ${rows.length} found before the fix; ${count('stays')} still reported after it.`);
