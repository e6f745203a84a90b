import { perModel } from './memo.js';
import type { Model } from './model.js';

/** A file's name and nearest folder. Farther folders say where the project lies, not what the file is. */
export function placeOf({ path }: Pick<Model, 'path'>): { readonly folder: string; readonly name: string } {
  const parts = path.split(/[\\/]/);
  return { folder: parts.at(-2) ?? '', name: parts.at(-1) ?? '' };
}

const TEST_NAME = /[._-](?:test|spec|e2e|cy|stories|bench|mocks?|fixtures?)\.\w+$|^(?:test|setupTests)[._-]/;
const TEST_FOLDER = /^(?:__\w+__|tests?|specs?|e2e|mocks?|fixtures?|test-?(?:utils|helpers))$/i;
const TEST_IMPORT = /(?:from |require\()['"](?:vitest|node:test|bun:test|ava|tap|@jest\/globals|@playwright\/test)['"]/;

export function isTestName(path: string): boolean {
  const { folder, name } = placeOf({ path });
  return TEST_NAME.test(name) || TEST_FOLDER.test(folder);
}

export const isTestFile = perModel((model): boolean => isTestName(model.path) || TEST_IMPORT.test(model.text));
