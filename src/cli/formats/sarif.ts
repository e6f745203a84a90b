import { pathToFileURL } from 'node:url';
import { rules } from '../../../rules/index.js';
import type { RuleName } from '../../findings/index.js';
import { rulesOf } from '../../plugin/presets.js';
import { codemodsFor } from '../../rewrites/index.js';
import type { Position } from '../../standalone/positions.js';
import type { Arguments } from '../arguments.js';
import type { FileReport } from '../check/check-file.js';
import { isInside, nearestWith, slashed } from '../files/folders.js';
import { readVersion } from '../version.js';

/** In a SARIF message, square brackets make a link. */
const messageOf = (text: string): object => ({ text: text.replace(/\[(?=[^\]]*\]\()|\](?=\()/g, '\\$&') });

function descriptorOf(rule: RuleName): object {
  const description = rules[rule].meta.docs?.description ?? rule;
  const [codemod] = codemodsFor(rule);
  const repair = codemod ? ` Run \`singletons fix --only ${codemod}\` to repair it where that is safe.` : '';
  return {
    id: `singletons/${rule}`,
    shortDescription: { text: description },
    help: { text: `See docs/rules/${rule}.md in eslint-plugin-singletons.${repair}` },
    defaultConfiguration: { level: 'error' },
  };
}

function locationOf(root: string, file: string, start: Position, end = start): object {
  const artifactLocation = isInside(root, file)
    ? { uri: slashed(root, file).split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' }
    : { uri: pathToFileURL(file).href };
  const region = { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
  return { physicalLocation: { artifactLocation, region } };
}

/** SARIF 2.1.0. Paths start at the repository's root, which is where code scanning looks for them. */
export function formatSarif(reports: readonly FileReport[], { preset = 'recommended' }: Arguments): string {
  const root = nearestWith('.git', process.cwd()) ?? process.cwd();
  const active = rulesOf(preset).map(({ rule }) => rule);
  const results = reports.flatMap(({ path, messages }) =>
    messages.map(({ rule, text, start, end }) => ({
      ruleId: `singletons/${rule}`,
      ruleIndex: active.indexOf(rule),
      level: 'error',
      message: messageOf(text),
      locations: [locationOf(root, path, start, end)],
    })),
  );
  const toolExecutionNotifications = reports.flatMap(({ path, problem }) =>
    problem
      ? [{ level: 'error', message: messageOf(problem.reason), locations: [locationOf(root, path, problem)] }]
      : [],
  );
  const run = {
    tool: { driver: { name: 'singletons', version: readVersion(), rules: active.map(descriptorOf) } },
    invocations: [{ executionSuccessful: toolExecutionNotifications.length === 0, toolExecutionNotifications }],
    originalUriBaseIds: { '%SRCROOT%': { uri: pathToFileURL(`${root}/`).href } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}
