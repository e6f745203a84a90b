import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ENDINGS = ['json', 'yaml', 'yml', 'json5', 'toml', 'js', 'cjs', 'mjs', 'ts'];
const CONFIGS = [
  '.prettierrc',
  ...ENDINGS.map((ending) => `.prettierrc.${ending}`),
  ...['js', 'cjs', 'mjs', 'ts'].map((ending) => `prettier.config.${ending}`),
  'biome.json',
  'biome.jsonc',
];
const WIDTH = /\b(?:printWidth|lineWidth)["']?\s*[:=]\s*(\d+)/;

function textAt(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** The width that the nearest formatter's configuration writes out. It is read as text, and never run. */
export function printWidthFor(path: string): number | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  const manifest = /"prettier"\s*:\s*\{[^]*/.exec(textAt(join(folder, 'package.json')) ?? '')?.[0];
  const config = manifest ?? CONFIGS.map((name) => textAt(join(folder, name))).find((text) => text !== undefined);
  if (config === undefined) return printWidthFor(folder);
  const width = WIDTH.exec(config.split(/\boverrides\b/, 1)[0] ?? '')?.[1];
  return width === undefined ? undefined : Number(width);
}
