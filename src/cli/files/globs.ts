import path from 'node:path';

/** A backslash is a Windows separator, except elsewhere than on Windows in front of a bracket, which it escapes. */
function withSlashes(pattern: string): string {
  const isWindows = path.sep === '\\' || /\\[^[\](){}]/.test(pattern);
  return isWindows ? pattern.replaceAll('\\', '/') : pattern;
}

/** The folder in which a glob starts to match, or nothing if this is no glob. */
export function baseOfGlob(pattern: string): string | undefined {
  const parts = withSlashes(pattern).split('/');
  const first = parts.findIndex((part) => /[*?{[]|[@+!]\(/.test(part));
  return first < 0 ? undefined : path.resolve(parts.slice(0, first).join('/'));
}

/** Tells whether a glob matches a file, or a folder that it is in. */
export async function matcherOf(given: string): Promise<(file: string) => boolean> {
  const { default: picomatch } = await import('picomatch');
  const pattern = withSlashes(given).replace(/(?<=.)\/$/, '');
  const isMatch = picomatch([pattern, `${pattern}/**`], { dot: true });
  const from = path.isAbsolute(pattern) ? undefined : process.cwd();
  return (file) => isMatch((from ? path.relative(from, file) : file).replaceAll(path.sep, '/'));
}
