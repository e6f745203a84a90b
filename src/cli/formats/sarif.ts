import { pathToFileURL } from 'node:url';
import { rules } from '../../../rules/index.js';
import type { RuleName } from '../../findings/index.js';
import { codemodsFor } from '../../rewrites/index.js';
import { isInside, slashed } from '../../standalone/files/folders.js';
import { repositoryOf } from '../../standalone/files/git.js';
import type { Position } from '../../standalone/positions.js';
import type { FileReport, WitnessStep } from '../check/report.js';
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
    fullDescription: { text: `${description}.${repair}` },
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

function codeFlowOf(root: string, witness: readonly WitnessStep[]): object {
  const locations = witness.map(({ path, start, end, says }) => ({
    location: { ...locationOf(root, path, start, end), message: messageOf(says) },
  }));
  return { threadFlows: [{ locations }] };
}

/** SARIF 2.1.0. Paths start at the repository's root, which is where code scanning looks for them. */
export function formatSarif(reports: readonly FileReport[], active: readonly RuleName[]): string {
  const root = repositoryOf(process.cwd()) ?? process.cwd();
  const results = reports.flatMap(({ path, messages }) =>
    messages.map(({ rule, isWarning, text, start, end, witness }) => ({
      ruleId: `singletons/${rule}`,
      ruleIndex: active.indexOf(rule),
      level: isWarning ? 'warning' : 'error',
      message: messageOf(text),
      locations: [locationOf(root, path, start, end)],
      ...(witness.length > 0 && { codeFlows: [codeFlowOf(root, witness)] }),
    })),
  );
  const toolExecutionNotifications = reports.flatMap(({ path, problem }) =>
    problem
      ? [{ level: 'error', message: messageOf(problem.reason), locations: [locationOf(root, path, problem)] }]
      : [],
  );
  // Code scanning drops the results of a failed run, so one that checked anything has succeeded.
  const executionSuccessful = reports.length === 0 || toolExecutionNotifications.length < reports.length;
  const run = {
    tool: { driver: { name: 'singletons', version: readVersion(), rules: active.map(descriptorOf) } },
    invocations: [{ executionSuccessful, toolExecutionNotifications }],
    originalUriBaseIds: { '%SRCROOT%': { uri: pathToFileURL(`${root}/`).href } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}
