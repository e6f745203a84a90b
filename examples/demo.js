// Lints the example shop and shows its repair as a diff, and then the holder that `to-lazy` writes instead.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const eslint = path.join(root, 'node_modules/eslint/bin/eslint.js');
const singletons = path.join(root, 'dist/src/cli/main.js');

function run(command, args, expectedStatus, options) {
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', ...options });
  if (status !== expectedStatus) throw error ?? new Error(`${[command, ...args].join(' ')} exited with ${status}.`);
}

function prepare() {
  const npm = (...args) => run('npm', args, 0, { cwd: root, shell: process.platform === 'win32' });
  if (!existsSync(eslint)) npm('ci');
  if (!existsSync(singletons)) npm('run', 'build');
}

/** The shop needs the plugin among its dependencies, so it is linked into a copy and the checkout stays as it is. */
function show(shop) {
  cpSync(path.join(root, 'examples/shop'), shop, {
    recursive: true,
    filter: (file) => path.basename(file) !== 'node_modules',
  });
  mkdirSync(path.join(shop, 'node_modules'));
  symlinkSync(root, path.join(shop, 'node_modules/eslint-plugin-singletons'), 'junction');

  console.log('$ eslint src');
  run(process.execPath, [eslint, 'src'], 1, { cwd: shop });
  console.log('$ singletons fix --dry-run src\n');
  run(process.execPath, [singletons, 'fix', '--dry-run', 'src'], 0, { cwd: shop });
  console.log('\n$ singletons fix --dry-run --only to-lazy src/database.js\n');
  run(process.execPath, [singletons, 'fix', '--dry-run', '--only', 'to-lazy', 'src/database.js'], 0, { cwd: shop });
}

const scratch = mkdtempSync(path.join(tmpdir(), 'singletons-'));
try {
  prepare();
  show(path.join(scratch, 'shop'));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
