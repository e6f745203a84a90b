// Loading some 400 modules takes longer than checking a commit's files, so the command ships as a few bundled ones.
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

const root = path.dirname(import.meta.dirname);
const outdir = path.join(root, 'dist/bin');
const { dependencies } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
const BUNDLED = ['@typescript-eslint/scope-manager', '@typescript-eslint/types'];

/** esbuild reads a CommonJS import through a getter at each use, and node types are read in every hot loop. */
const readOnce = {
  name: 'read-once',
  setup(bundler) {
    bundler.onResolve({ filter: /^@typescript-eslint/ }, ({ path: name, kind }) =>
      kind === 'import-statement' && BUNDLED.includes(name) ? { path: name, namespace: 'once' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'once' }, ({ path: name }) => ({
      contents: `export const { ${Object.keys(createRequire(import.meta.url)(name)).join(', ')} } = require('${name}');`,
      resolveDir: root,
    }));
  },
};

rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: { singletons: 'dist/src/cli/main.js', worker: 'dist/src/cli/check/worker.js' },
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // Keeps the paths of the machine that builds it out of the output.
  preserveSymlinks: true,
  plugins: [readOnce],
  metafile: true,
});
chmodSync(path.join(outdir, 'singletons.js'), 0o755);

const folders = Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
const notices = [...new Set(folders)].map(
  (folder) =>
    `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(path.join(root, folder, 'LICENSE'), 'utf8')}`,
);
writeFileSync(path.join(outdir, 'LICENSES.txt'), notices.join('\n\n'));
