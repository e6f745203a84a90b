import { afterAll, beforeAll } from 'vitest';
import { Folder } from '../support/command.js';

export const ESLINT_CONFIG = `import singletons from 'eslint-plugin-singletons';
export default [singletons.configs.recommended];
`;

/** A project outside the checkout in which npm has installed these packages, for the tests of one suite. */
export function consumerOf(...installArguments) {
  const consumer = { app: undefined };
  beforeAll(() => {
    consumer.app = new Folder().write({ 'package.json': { name: 'consumer', private: true, type: 'module' } });
    consumer.app.must('npm', [
      'install',
      '--save-dev',
      '--no-audit',
      '--no-fund',
      '--prefer-offline',
      // By default one stalled request holds npm up for longer than a suite may take.
      '--fetch-timeout=45000',
      '--fetch-retries=4',
      ...installArguments,
    ]);
  });
  afterAll(() => consumer.app?.remove());
  return consumer;
}

export const runBin = (app, name, ...args) => app.run(app.path(`node_modules/.bin/${name}`), args);
