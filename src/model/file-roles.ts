import { perModel } from './memo.js';
import type { Model } from './model.js';

/** A file's name and nearest folder. Farther folders say where the project lies, not what the file is. */
export function placeOf({ path }: Pick<Model, 'path'>): { readonly folder: string; readonly name: string } {
  const parts = path.split(/[\\/]/);
  return { folder: parts.at(-2) ?? '', name: parts.at(-1) ?? '' };
}

const TEST_NAME =
  /[._-](?:(?:test|spec)(?:-?(?:helper|util)s?)?|e2e|cy|stories|bench|mocks?|fixtures?)\.\w+$|^(?:test|setupTests)[._-]/;
const TEST_FOLDER = /^(?:__\w+__|tests?|specs?|e2e|mocks?|fixtures?|test-?(?:utils|helpers))$/i;
const TEST_IMPORT = /(?:from |require\()['"](?:vitest|node:test|bun:test|ava|tap|@jest\/globals|@playwright\/test)['"]/;

export function isTestName(path: string): boolean {
  const { folder, name } = placeOf({ path });
  return TEST_NAME.test(name) || TEST_FOLDER.test(folder);
}

export const isTestFile = perModel((model): boolean => isTestName(model.path) || TEST_IMPORT.test(model.text));

/** Nobody edits a file that is this long, or whose lines are this long on average. */
const [GENERATED_FILE, GENERATED_LINE] = [1_000_000, 300];
/** What a bundler leaves: the link to a source map, its own loader, or the name of a package that it took in. */
const BUNDLED =
  /^\/\/# sourceMappingURL=|^ *\/\/ (?:\.\.\/)*node_modules\/\S+\.[cm]?js$|^\W*(?:function __webpack_require__\(|var __(?:commonJS|toESM) = )/m;
const MAY_BE_BUNDLED = /sourceMappingURL|node_modules\/|__(?:webpack_require__|commonJS|toESM)/;

export function isGenerated(text: string): boolean {
  if (text.length <= 5000) return false;
  if (text.length > GENERATED_FILE || text.length / text.split('\n').length > GENERATED_LINE) return true;
  return MAY_BE_BUNDLED.test(text) && BUNDLED.test(text);
}

export const isTestOrBundle = perModel((model): boolean => isTestFile(model) || isGenerated(model.text));
