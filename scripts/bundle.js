// Loading some 400 modules takes longer than checking a commit's files, so the command and the plugin ship bundled.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build, transform } from 'esbuild';

export const root = path.dirname(import.meta.dirname);
const { dependencies } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
const BUNDLED = ['@typescript-eslint/scope-manager', '@typescript-eslint/types', 'ignore'];

/** Gives the sources a text of ours where they import one of these packages. */
const standIns = (texts) => ({
  name: 'stand-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path: name, kind }) =>
      kind === 'import-statement' && name in texts ? { path: name, namespace: 'stand-in' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path: name }) =>
      name in texts ? { contents: texts[name], resolveDir: root } : undefined,
    );
  },
});

const require = createRequire(import.meta.url);
const readOnce = (name) => `export const { ${Object.keys(require(name)).join(', ')} } = require('${name}');`;

const STAND_INS = {
  // esbuild reads a CommonJS import through a getter at each use, and node types are read in every hot loop.
  '@typescript-eslint/types': readOnce('@typescript-eslint/types'),
  '@typescript-eslint/scope-manager': readOnce('@typescript-eslint/scope-manager'),
};

/** V8 keeps an enum this large as a hash table, and each `T.Identifier` would be a look-up in it. */
const spelledNodeTypes = {
  name: 'spelled-node-types',
  setup(bundler) {
    const { AST_NODE_TYPES: types } = require('@typescript-eslint/types');
    const spelled = (whole, type) => (Object.hasOwn(types, type) ? JSON.stringify(type) : whole);
    bundler.onLoad({ filter: /[\\/]src[\\/](?:model|project|findings|rewrites)[\\/]/ }, ({ path: file }) => ({
      contents: readFileSync(file, 'utf8').replace(/(?<![\w$.])T\.([A-Z]\w+)/g, spelled),
      loader: 'default',
    }));
  },
};

const tunedScopeManager = {
  name: 'tuned-scope-manager',
  setup(bundler) {
    // Most of it is tables of TypeScript's global types, which we never ask for.
    bundler.onLoad({ filter: /scope-manager[\\/]dist[\\/]lib[\\/]index\.js$/ }, () => ({
      contents: 'exports.lib = new Map();',
    }));
    // V8 defines the fields of a class that has many subclasses far more slowly than it assigns them.
    bundler.onLoad({ filter: /scope-manager[\\/]dist[\\/].*\.js$/ }, async ({ path: file }) => {
      const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };
      return { contents: (await transform(readFileSync(file, 'utf8'), { loader: 'ts', tsconfigRaw })).code };
    });
  },
};

/** Writes a bundle, and beside it the licences of the packages in it. */
export async function bundle({ outdir, texts = {}, ...options }) {
  const { metafile } = await build({
    absWorkingDir: root,
    outdir,
    bundle: true,
    format: 'esm',
    platform: 'node',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    // Keeps the paths of the machine that builds it out of the output.
    preserveSymlinks: true,
    plugins: [standIns({ ...STAND_INS, ...texts }), spelledNodeTypes, tunedScopeManager],
    metafile: true,
    ...options,
  });
  const inputs = Object.keys(metafile.inputs);
  const folders = inputs.flatMap((file) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const licence = readdirSync(path.join(root, folder)).find((name) => name.startsWith('LICENSE'));
    return `${folder.replace(/.*node_modules\//, '')}\n\n${readFileSync(path.join(root, folder, licence), 'utf8')}`;
  });
  writeFileSync(path.join(outdir, 'LICENSES.txt'), notices.join('\n\n'));
}
