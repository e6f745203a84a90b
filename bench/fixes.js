// Checks each repository of fixes.tsv as it was before and after the commit that fixed a fault.
// usage: node bench/fixes.js <folder with a clone of each repository, named owner+name>
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { readTable } from './packages.js';

const [clones, only = ''] = process.argv.slice(2);
if (!clones) throw new Error('usage: node bench/fixes.js <folder of clones> [part of a repository name]');

const BIN = path.join(import.meta.dirname, '../dist/bin/singletons.js');
const READ = /\.(?:[cm]?[jt]sx?|vue|svelte|html|pug|json)$/;
// One race can fairly go by any of these names.
const RACES = ['no-racy-lazy-init', 'no-broken-double-check', 'no-early-publish'];

/** Makes `folder` a repository with a revision's sources, and leaves the clone as it is. */
function checkOut(repository, revision, folder) {
  const clone = path.resolve(clones, repository.replace('/', '+'));
  const cwd = [path.join(clone, 'repo'), clone].find(existsSync);
  if (!cwd) throw new Error(`There is no clone of ${repository} in ${clones}.`);
  execFileSync('git', ['init', '-q'], { cwd: folder });
  const options = {
    cwd,
    env: { ...process.env, GIT_INDEX_FILE: path.join(folder, '.git/taken') },
    maxBuffer: Infinity,
  };
  execFileSync('git', ['read-tree', revision], options);
  const names = String(execFileSync('git', ['ls-files', '-z'], options)).split('\0');
  const input = names.filter((name) => READ.test(name)).join('\0');
  // A clone may lack its largest files.
  spawnSync('git', ['--work-tree', folder, 'checkout-index', '-z', '--stdin'], { ...options, input });
}

function messagesAt(revision, { rule, repository, file }) {
  const folder = mkdtempSync(path.join(tmpdir(), 'singletons-fix-'));
  try {
    checkOut(repository, revision, folder);
    const preset = rule === 'no-unbounded-cache' ? 'strict' : 'recommended';
    const args = [BIN, 'check', '--format', 'json', '--preset', preset, file];
    const results = JSON.parse(spawnSync(process.execPath, args, { cwd: folder, maxBuffer: Infinity }).stdout);
    const accepted = (RACES.includes(rule) ? RACES : [rule]).map((name) => `singletons/${name}`);
    return results.flatMap(({ messages }) => messages).filter(({ ruleId }) => accepted.includes(ruleId));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const rows = readTable('fixes.tsv').filter(({ repository }) => repository.includes(only));
let found = 0;
for (const row of rows) {
  const namesSlot = ({ message }) => /`([^`]*)`/.exec(message)?.[1].includes(row.slot.match(/[\w$]+/g).at(-1));
  const isAbout = (message) =>
    namesSlot(message) || (message.line >= Number(row.first) && message.line <= Number(row.last));
  if (messagesAt(`${row.commit}^`, row).some(isAbout)) found++;
  else console.log(`missed          ${row.repository} ${row.file}`);
  if (messagesAt(row.commit, row).some(namesSlot)) console.log(`still reported  ${row.repository} ${row.file}`);
}
console.log(`Found ${found} of ${rows.length}.`);
