import type { FileReport } from '../check/check-file.js';

/** ESLint's result format, so that its formatters and the tools built on it can read the output. */
export function formatJson(reports: readonly FileReport[]): string {
  const results = reports.map(({ path, messages, problem }) => {
    const fatal = (problem ? [problem] : []).map(({ reason, line, column }) => ({
      ruleId: null,
      fatal: true,
      severity: 2,
      message: reason,
      line,
      column,
    }));
    const found = messages.map(({ rule, messageId, text, start, end }) => ({
      ruleId: `singletons/${rule}`,
      severity: 2,
      message: text,
      ...start,
      messageId,
      endLine: end.line,
      endColumn: end.column,
    }));
    return {
      filePath: path,
      messages: [...fatal, ...found],
      suppressedMessages: [],
      errorCount: fatal.length + found.length,
      fatalErrorCount: fatal.length,
      warningCount: 0,
      fixableErrorCount: 0,
      fixableWarningCount: 0,
      usedDeprecatedRules: [],
    };
  });
  return `${JSON.stringify(results)}\n`;
}
