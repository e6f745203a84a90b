import type { Model } from '../../model/model.js';
import { exportNamesOf } from '../../model/modules.js';
import { type HelperName, helperSource, kindOf, withNeeds } from '../../rewrites/helpers/catalogue.js';
import type { Style } from '../../rewrites/style.js';

export type Dialect = 'typescript' | 'module' | 'commonjs';

/** Raise this when rewritten code could no longer run on a helper module that an earlier version wrote. */
const FORMAT = 1;
const HEADER = /^\/\/ eslint-plugin-singletons helpers, format (\d+), (\w+)\./m;

export const isHelperModule = (text: string): boolean => HEADER.test(text);

/** Whether this version can add to a module, for importers of a dialect. */
export function isExtensible(text: string, dialect: Dialect): boolean {
  const [, format, written] = HEADER.exec(text) ?? [];
  return Number(format) === FORMAT && written === dialect;
}

export function emptyHelperModule(dialect: Dialect, { eol }: Style): string {
  return [
    `// eslint-plugin-singletons helpers, format ${String(FORMAT)}, ${dialect}.`,
    '// This file is yours to commit and edit. While the line above stays, `singletons fix` appends',
    '// the helpers that are missing, and changes nothing else.',
    ...(dialect === 'typescript' ? [] : ['// @ts-nocheck']),
    '',
  ].join(eol);
}

/** The text of a helper module that exports `helpers`. Only ever appends. */
export function extended(model: Model, dialect: Dialect, helpers: Iterable<HelperName>, style: Style): string {
  const isTypeScript = dialect === 'typescript';
  const declared = model.scopes.acquire(model.program, true)?.set;
  const wanted = new Set(helpers);
  const missing = withNeeds(
    [...wanted].filter((name) => !declared?.has(name)),
    isTypeScript,
  );
  const exportOf = (name: HelperName): string =>
    dialect === 'commonjs'
      ? `module.exports.${name} = ${name}${style.semi}`
      : `export ${kindOf(name) === 'type' ? 'type ' : ''}{ ${name} }${style.semi}`;

  const added = missing
    .filter((name) => !declared?.has(name))
    .map((name) => {
      const source = helperSource(name, { isTypeScript, style, isExported: dialect !== 'commonjs' });
      return dialect === 'commonjs' ? source + style.eol + exportOf(name) : source;
    });
  const hidden = [...wanted].filter((name) => {
    const variable = declared?.get(name);
    if (!variable) return false;
    return dialect === 'commonjs'
      ? !model.text.includes(`exports.${name} =`)
      : !exportNamesOf(model, variable).includes(name);
  });
  const parts = [...added, ...hidden.map(exportOf)].map((part) => style.eol + part + style.eol);
  return model.text + (parts.length === 0 || model.text.endsWith('\n') ? '' : style.eol) + parts.join('');
}
