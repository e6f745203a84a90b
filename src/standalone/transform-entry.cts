import type { CodemodName } from '../rewrites/index.js' with { 'resolution-mode': 'import' };

type Transform = (
  file: { path: string; source: string },
  api: { report(message: string): void },
  options?: { runtime?: unknown },
) => Promise<string | undefined>;

/** jscodeshift sends all that a transform `require`s through Babel, which is slow and breaks the parser. `import()` is not. */
function transformFor(codemod: CodemodName): Transform {
  return async (file, api, options) => {
    const { transformFile } = await import('./transform.js');
    const runtime = typeof options?.runtime === 'string' && options.runtime !== 'inline' ? options.runtime : undefined;
    return transformFile(codemod, file, runtime, (message) => {
      api.report(message);
    });
  };
}

export = transformFor;
