// Turns each top-level declaration in src/runtime/core into text, in TypeScript and JavaScript, for rewrites to copy.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import ts from 'typescript';
import { withJsDocTypes } from './jsdoc-types.js';

const core = new URL('../src/runtime/core/', import.meta.url);
const output = new URL('../src/rewrites/helpers/sources.generated.ts', import.meta.url);
const tidy = async (code, parser) => (await format(code, { parser, singleQuote: true, printWidth: 100 })).trim();

function namesIn(node, names = new Set()) {
  if (ts.isIdentifier(node)) names.add(node.text);
  ts.forEachChild(node, (child) => void namesIn(child, names));
  return names;
}

const declarations = readdirSync(core)
  .sort()
  .flatMap((file) => ts.createSourceFile(file, readFileSync(new URL(file, core), 'utf8'), 'esnext', true).statements)
  .filter((statement) => statement.name);
const declared = declarations.map(({ name }) => name.text);

const sources = {};
for (const declaration of declarations) {
  const name = declaration.name.text;
  const kind = ts.isFunctionDeclaration(declaration)
    ? 'function'
    : ts.isClassDeclaration(declaration)
      ? 'class'
      : 'type';
  const typed = declaration.getFullText().replace(/^export /m, '');
  const needs = declared.filter((other) => other !== name && namesIn(declaration).has(other));
  sources[name] = { kind, needs, ts: await tidy(typed, 'typescript'), js: await tidy(withJsDocTypes(typed), 'babel') };
}

writeFileSync(output, `export const SOURCES = ${JSON.stringify(sources, null, 2)} as const;\n`);
