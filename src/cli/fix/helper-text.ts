import type { Model } from '../../model/model.js';
import { exportNamesOf } from '../../model/modules.js';
import {
  type Edition,
  helperBehind,
  type HelperName,
  helperSource,
  kindOf,
  withNeeds,
} from '../../rewrites/helpers/catalogue.js';
import { copyIn } from '../../rewrites/helpers/copies.js';
import { unusedName } from '../../rewrites/names.js';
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
    '',
  ].join(eol);
}

/** What a module calls that edition of a helper. Where its own copy is older, a second one will stand beside it. */
export const nameIn = (model: Model, helper: HelperName, edition: Edition): string =>
  copyIn(model, helper, edition) ?? unusedName(model, helper, new Set());

function isExported(model: Model, dialect: Dialect, name: string): boolean {
  if (dialect === 'commonjs') return model.text.includes(`exports.${name} =`);
  const variable = model.scopes.acquire(model.program, true)?.set.get(name);
  return variable !== undefined && exportNamesOf(model, variable).includes(name);
}

/** The text of a helper module that exports `names`. Only ever appends. */
export function extended(model: Model, dialect: Dialect, names: ReadonlySet<string>, style: Style): string {
  const declared = model.scopes.acquire(model.program, true)?.set;
  const nameOf = (helper: HelperName): string => nameIn(model, helper, 'latest');
  const exportOf = (name: string): string =>
    (dialect === 'commonjs' ? `module.exports.${name} = ${name}` : `export { ${name} }`) + style.semi;

  const wanted = [...names].flatMap((name) => (declared?.has(name) ? [] : (helperBehind(name) ?? [])));
  const added = withNeeds(wanted)
    .filter((helper) => copyIn(model, helper, 'latest') === undefined)
    .map((helper) => {
      const isWanted = wanted.includes(helper);
      // A type is exported so that a project that emits declarations can name it.
      const isOffered = dialect !== 'commonjs' && (isWanted || kindOf(helper) === 'type');
      const source = helperSource(helper, {
        isTypeScript: dialect === 'typescript',
        style,
        nameOf,
        isExported: isOffered,
      });
      return dialect === 'commonjs' && isWanted ? source + style.eol + exportOf(nameOf(helper)) : source;
    });
  const hidden = [...names].filter((name) => declared?.has(name) && !isExported(model, dialect, name));
  const parts = [...added, ...hidden.map(exportOf)].map((part) => style.eol + part + style.eol);
  return model.text + (parts.length === 0 || model.text.endsWith('\n') ? '' : style.eol) + parts.join('');
}
