import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hookNamed } from '../../src/libraries/lookup.js';
import { walk } from '../../src/model/model.js';
import { parseModel } from '../../src/standalone/parse.js';
import { APPLICATIONS, checked } from '../support/applications.js';
import { packageWith } from '../support/command.js';

const isSource = (name) => /\.(?:[cm]?[jt]sx?|vue|svelte)$/.test(name);

/** Words that would sway a linter which went by names. */
const LURES = 'get read close dispose init connect lock queue cache default listener stats user app root once'.split(
  ' ',
);

/**
 * The functions, variables, classes and fields that a project defines. A word that is also a library's member, an
 * option, an attribute or part of a string is not the project's to rename.
 */
function namesDefinedIn(files) {
  const [defined, fields, foreign] = [new Set(), new Set(), new Set(['POST', 'GET', 'constructor'])];
  const models = Object.entries(files).flatMap(([name, text]) => (isSource(name) ? parseModel(name, text) : []));
  for (const model of models) {
    for (const { variables } of model.scopes.scopes) {
      for (const { name, defs } of variables) if (defs.length > 0) defined.add(name);
    }
    const members = [...model.nodes('MethodDefinition'), ...model.nodes('PropertyDefinition')];
    for (const { key } of members) fields.add(key.name);
  }
  for (const model of models) {
    const note = (node) => {
      if (
        node.type === 'MemberExpression' &&
        node.object.type !== 'ThisExpression' &&
        !fields.has(node.property.name)
      ) {
        foreign.add(node.property.name);
      }
      if (node.type === 'Property' || node.type === 'TSPropertySignature') foreign.add(node.key.name);
      if (node.type === 'JSXAttribute') foreign.add(node.name.name);
      if (node.type === 'JSXOpeningElement' && /^[a-z]/.test(node.name.name)) foreign.add(node.name.name);
      if (node.type === 'ImportSpecifier' && !/^(?:\.|@\/)/.test(node.parent.source.value))
        foreign.add(node.imported.name);
      if (node.type === 'Literal' || node.type === 'TemplateElement') {
        for (const word of model.textOf(node).match(/[\w$]+/g) ?? []) foreign.add(word);
      }
    };
    for (const statement of model.statements) walk(model, statement, note);
  }
  const builtIn = (name) => name in globalThis || name in Map.prototype || name === 'close';
  return [...defined, ...fields].filter((name) => !foreign.has(name) && !hookNamed(name) && !builtIn(name));
}

function renamed(files, names, lures) {
  const fresh = new Map(
    [...new Set(names)].map((name, index) => {
      const word = `${lures[index % lures.length]}Q${index}`;
      return [name, /^[A-Z]/.test(name) ? word[0].toUpperCase() + word.slice(1) : word];
    }),
  );
  const rename = (text) =>
    text.replace(/(?<![\w$/-])[\w$]+(?![\w$-]|\.(?:[jt]sx?|vue)['"])/g, (word) => fresh.get(word) ?? word);
  const withTags = (text) => rename(text).replace(/<\/([\w$]+)>/g, (whole, word) => `</${fresh.get(word) ?? word}>`);
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, isSource(name) ? withTags(text) : text]),
  );
}

const verdictsOn = (files) =>
  checked(packageWith(files)).map(({ file, line, ruleId, messageId }) => [file, line, ruleId, messageId]);

it.each(APPLICATIONS.filter(({ isTwin }) => isTwin))('$title keeps its reports under other names', ({ files }) => {
  const [names, expected] = [namesDefinedIn(files), verdictsOn(files)];
  expect(names.length).toBeGreaterThan(1);
  fc.assert(
    fc.property(fc.shuffledSubarray(LURES, { minLength: 1 }), (lures) => {
      expect(verdictsOn(renamed(files, names, lures))).toEqual(expected);
    }),
    { seed: 9, numRuns: 3, endOnFailure: true },
  );
});
