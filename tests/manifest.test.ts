import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { subset } from 'semver';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from './support/command.js';

const read = (...names) => readFileSync(path.join(ROOT, ...names), 'utf8');
const manifest = JSON.parse(read('package.json'));

it('declares the packages that the sources load, and no others', () => {
  const texts = ['src', 'rules', 'codemods'].flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true })
      .filter((name) => /\.c?ts$/.test(name))
      .map((name) => read(folder, name)),
  );
  const loaded = texts
    .flatMap((text) => ts.preProcessFile(text, true, true).importedFiles)
    .flatMap(({ fileName }) => /^(?!node:)(?:@[^/]+\/)?\w[^/]*/.exec(fileName) ?? []);
  expect([...new Set(loaded)].sort()).toEqual(
    Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).sort(),
  );
});

it('admits only versions of Node that its dependencies run on', () => {
  const tooNarrow = Object.keys(manifest.dependencies).filter((name) => {
    const { engines } = JSON.parse(read('node_modules', name, 'package.json'));
    return !subset(manifest.engines.node, engines?.node ?? '*');
  });
  expect(tooNarrow).toEqual([]);
});
