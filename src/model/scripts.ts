import type { Span } from './syntax.js';

/** A stretch of a file that is code: the whole file, or one `<script>` of a Vue or Svelte component. */
export interface Script extends Span {
  readonly isTypeScript: boolean;
  /** `<script setup>` and Svelte's instance script run once for each component, not once for the module. */
  readonly perComponent: boolean;
}

const ATTRIBUTES = String.raw`((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?)`;
const SCRIPT_OR_COMMENT = new RegExp(String.raw`<!--[^]*?-->|<script${ATTRIBUTES}(?<!/)>([^]*?)</script\s*>`, 'dg');

export const isComponentFile = (path: string): boolean => /\.(?:vue|svelte)$/.test(path);

export function scriptsOf(path: string, text: string): Script[] {
  if (!isComponentFile(path)) {
    return [{ range: [0, text.length], isTypeScript: /\.[cm]?tsx?$/.test(path), perComponent: false }];
  }
  return [...text.matchAll(SCRIPT_OR_COMMENT)].flatMap((match) => {
    const [attributes = '', range] = [match[1], match.indices?.[2]];
    if (!range || /\stype=["'](?!module|text\/(?:java|type)script)/.test(attributes)) return [];
    const perComponent = path.endsWith('.vue') ? /\ssetup\b/.test(attributes) : !/[\s"'=]module\b/.test(attributes);
    return [{ range, isTypeScript: /\slang=["']?(?:tsx?|typescript)\b/.test(attributes), perComponent }];
  });
}
