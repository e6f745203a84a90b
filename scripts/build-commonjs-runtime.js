// Applications load the runtime under Jest and other hosts that cannot `require` an ES module, so it gets a CommonJS copy.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';

const copy = new URL('../dist/commonjs/', import.meta.url);

rmSync(copy, { recursive: true, force: true });
cpSync(new URL('../dist/src/runtime/', import.meta.url), copy, { recursive: true });
writeFileSync(new URL('package.json', copy), '{ "type": "commonjs" }\n');
for (const name of readdirSync(copy, { recursive: true }).filter((entry) => entry.endsWith('.js'))) {
  const file = new URL(name, copy);
  writeFileSync(file, transformSync(readFileSync(file, 'utf8'), { format: 'cjs', platform: 'node' }).code);
}
