import { type Block, svelteBlocks, vueBlocks } from './blocks.js';
import type { Span } from './syntax.js';

/** A stretch of a file that is code: the whole file, or one `<script>` of a Vue or Svelte component. */
export interface Script extends Span {
  readonly isTypeScript: boolean;
  readonly hasJsx: boolean;
  /** `<script setup>` and Svelte's instance script run once for each component, not once for the module. */
  readonly perComponent: boolean;
}

export const isComponentFile = (path: string): boolean => /\.(?:vue|svelte)$/.test(path);

/** Nothing for data, or for another language such as CoffeeScript. */
function scriptIn({ range, attributes }: Block, isVue: boolean): Script[] {
  const [type = '', lang = ''] = [attributes.get('type'), attributes.get('lang')];
  if (!/^(?:module|(?:text|application)\/(?:(?:java|type|ecma)script|babel|jsx))?$/.test(type)) return [];
  if (!/^(?:[cm]?[jt]s|[jt]sx|(?:java|type)script|babel|es6)?$/.test(lang)) return [];
  const isTypeScript = /^(?:[cm]?ts|tsx|typescript)$/.test(lang) || type.endsWith('typescript');
  const perComponent = isVue
    ? attributes.has('setup')
    : !attributes.has('module') && attributes.get('context') !== 'module';
  return [{ range, isTypeScript, hasJsx: !isTypeScript || lang === 'tsx', perComponent }];
}

export function scriptsOf(path: string, text: string): Script[] {
  if (!isComponentFile(path)) {
    const isTypeScript = /\.[cm]?tsx?$/.test(path);
    return [
      { range: [0, text.length], isTypeScript, hasJsx: !isTypeScript || path.endsWith('x'), perComponent: false },
    ];
  }
  const isVue = path.endsWith('.vue');
  return (isVue ? vueBlocks : svelteBlocks)(text)
    .filter(({ name }) => name === 'script')
    .flatMap((block) => scriptIn(block, isVue));
}
