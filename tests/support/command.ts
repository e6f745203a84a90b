import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { onTestFinished } from 'vitest';

export const ROOT = path.join(import.meta.dirname, '../..');
export const BIN = path.join(ROOT, 'dist/bin/singletons.js');

/** A getter with a race. It is valid JavaScript and TypeScript, and `to-lazy` repairs it with a helper. */
export const RACY = `const connect = () => new Promise((done) => setTimeout(done)).then(() => ({ open: true }));
let db;
export async function getDb() {
  if (!db) db = await connect();
  return db;
}
`;
export const RACY_TYPED = RACY.replace('let db', 'let db: { open: boolean } | undefined');
export const RACY_COMMONJS = `${RACY.replace('export ', '')}module.exports = { getDb };\n`;
export const CLEAN = 'export const answer = 42;\n';

// Run from a git hook, the tests would otherwise work on the hook's repository.
const inherited = Object.entries(process.env).filter(([name]) => !/^(?:GIT_|FORCE_COLOR$|NO_COLOR$)/.test(name));
const ENVIRONMENT = {
  ...Object.fromEntries(inherited),
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

function startResident() {
  const [{ port1, port2: port }, signal] = [new MessageChannel(), new Int32Array(new SharedArrayBuffer(4))];
  const options = { workerData: { port, signal, env: ENVIRONMENT }, transferList: [port], execArgv: [] };
  new Worker(path.join(import.meta.dirname, 'resident.js'), options).unref();
  return (request) => {
    Atomics.store(signal, 0, 0);
    port1.postMessage(request);
    if (Atomics.wait(signal, 0, 0, 120_000) === 'timed-out') throw new Error('The command never ended.');
    return receiveMessageOnPort(port1).message;
  };
}

let runResident;

/** A folder in which to write files and run programs. */
export class Folder {
  readonly root: string;

  constructor(root = mkdtempSync(path.join(tmpdir(), 'singletons-'))) {
    this.root = realpathSync(root);
  }

  path(name) {
    return path.join(this.root, name);
  }

  /** Objects are written as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(this.path(name)), { recursive: true });
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content));
    }
    return this;
  }

  read(name, encoding = 'utf8') {
    return readFileSync(this.path(name), encoding);
  }

  list() {
    const names = readdirSync(this.root, { recursive: true, encoding: 'utf8' });
    return names
      .filter((name) => !/^(?:\.git|node_modules\/\.cache)\//.test(name) && statSync(this.path(name)).isFile())
      .sort();
  }

  /** Every file's bytes, by name. */
  contents() {
    return Object.fromEntries(this.list().map((name) => [name, this.read(name, 'latin1')]));
  }

  run(program, args, { cwd = '.', env = {}, input = undefined } = {}) {
    const options = { cwd: this.path(cwd), env: { ...ENVIRONMENT, ...env }, input, maxBuffer: Infinity };
    const { error, status, stdout, stderr } = spawnSync(program, args, { ...options, encoding: 'utf8' });
    if (error) throw error;
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** Runs a program that has to succeed. */
  must(program, args, options = {}) {
    const { status, stdout, output } = this.run(program, args, options);
    if (status !== 0) throw new Error(`${program} ${args.join(' ')} exited with ${status}:\n${output}`);
    return stdout;
  }

  git(...args) {
    return this.must('git', args);
  }

  commitAll() {
    this.git('init', '-q');
    this.git('add', '-A');
    this.git('commit', '-qm', 'Start');
    return this;
  }

  singletons(...args) {
    return this.singletonsIn('.', ...args);
  }

  /** Runs the command in a process that all tests share. For one of its own, `run` BIN. */
  singletonsIn(cwd, ...args) {
    runResident ??= startResident();
    const result = runResident({ cwd: this.path(cwd), args });
    return { ...result, output: result.stdout + result.stderr };
  }

  /** What `check` reports, by relative path. */
  check(args = [], { cwd = '.' } = {}) {
    const { stdout } = this.singletonsIn(cwd, 'check', '--format', 'json', ...args);
    return Object.fromEntries(
      JSON.parse(stdout).map(({ filePath, messages }) => [path.relative(this.root, filePath), messages]),
    );
  }

  remove() {
    rmSync(this.root, { recursive: true, force: true });
  }
}

/** A private ES module package that lasts for one test. */
export function packageWith(files) {
  const folder = new Folder().write({ 'package.json': { name: 'app', private: true, type: 'module' }, ...files });
  onTestFinished(() => folder.remove());
  return folder;
}

/** The arguments with which Node runs a codemod through the real jscodeshift command. */
export const jscodeshift = (codemod, ...args) => [
  path.join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js'),
  '--fail-on-error',
  '-t',
  path.join(ROOT, `dist/codemods/${codemod}.cjs`),
  ...args,
];

export const TSC = path.join(ROOT, 'node_modules/typescript/bin/tsc');
