// A use of a library is written as the path that leads to it from the module, or from the global object:
//
//     new Router().get('/a', handler)      .Router().get(/a;_;)
//     require('lodash/once')(load)         /once(_;)
//     new PQueue({ concurrency: 1 }).add   (concurrency:1;).add
//     ipcMain.on('a', (event) => event)    .ipcMain.on(a;_;)<0>
//
// A default export is the module itself, and `new` is a call. A call lists its constant arguments and options.
//
// A pattern is a list of such paths, apart by spaces, in which
//
//     *        is anything                 {a,b}    is either
//     ()       is any call                 (x)      is a call that has x among its arguments
//
// A pattern may leave out a subpath: `.createPool()` matches `mysql2/promise` too.

function sourceOf(pattern: string): string {
  let isInCall = false;
  return pattern.replace(/\(\)|[(){},*.$?^+[\]|\\]/g, (token) => {
    if (token === '()') return String.raw`\([^()]*\)`;
    if (token === '(' || token === ')') {
      isInCall = token === '(';
      return isInCall ? String.raw`\((?:[^()]*;)?` : String.raw`;[^()]*\)`;
    }
    if (token === '*') return isInCall ? '[^();]*' : '.*';
    return { '{': '(?:', '}': ')', ',': '|' }[token] ?? `\\${token}`;
  });
}

const compiled = new Map<string, RegExp>();

export function matches(patterns: string | undefined, path: string): boolean {
  if (patterns === undefined) return false;
  let pattern = compiled.get(patterns);
  if (!pattern) {
    pattern = new RegExp(`^(?:/[^.(]*)?(?:${patterns.trim().split(/\s+/).map(sourceOf).join('|')})$`);
    compiled.set(patterns, pattern);
  }
  return pattern.test(path);
}
