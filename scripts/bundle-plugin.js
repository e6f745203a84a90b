import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { visitorKeys } from 'oxc-parser';
import { bundle, root } from './bundle.js';

const loader = (name) => `
  import { createRequire } from 'node:module';
  let loaded;
  const load = () => (loaded ??= createRequire(import.meta.url)('${name}'));`;

// The bundle lies beside create-rule.js, from where the links to the rules' pages start.
await bundle({
  outdir: path.join(root, 'dist/src/plugin'),
  entryPoints: { bundle: 'src/index.ts' },
  // ESLint parses the file under lint, so native code is loaded only once a question leads to another file.
  texts: {
    'oxc-parser': `${loader('oxc-parser')}
      export const parseSync = (...args) => load().parseSync(...args);
      export const rawTransferSupported = () => load().rawTransferSupported();
      export const visitorKeys = ${JSON.stringify(visitorKeys)};`,
    'oxc-resolver': `${loader('oxc-resolver')}
      export function ResolverFactory(options) { return new (load().ResolverFactory)(options); }`,
  },
});
writeFileSync(path.join(root, 'dist/src/index.js'), "export { default } from './plugin/bundle.js';\n");
