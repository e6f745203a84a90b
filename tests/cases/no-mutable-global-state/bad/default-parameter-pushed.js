export const DEFAULT_IGNORES = ['node_modules'];
export function ignoresFor(outDir, ignores = DEFAULT_IGNORES) {
  ignores.push(outDir);
  return ignores;
}
