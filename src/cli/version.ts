import { createRequire } from 'node:module';

export const readVersion = (): string =>
  (createRequire(import.meta.url)('eslint-plugin-singletons/package.json') as { version: string }).version;
