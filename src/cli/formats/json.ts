import type { FileReport, WitnessStep } from '../check/report.js';

const stepOf = ({ path, start, end, says }: WitnessStep): object => ({
  filePath: path,
  ...start,
  endLine: end.line,
  endColumn: end.column,
  message: says,
});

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
    const found = messages.map(({ id, isWarning, messageId, text, start, end, witness }) => ({
      ruleId: id,
      severity: isWarning ? 1 : 2,
      message: text,
      ...start,
      messageId,
      endLine: end.line,
      endColumn: end.column,
      ...(witness.length > 0 && { witness: witness.map(stepOf) }),
    }));
    const warningCount = messages.filter(({ isWarning }) => isWarning).length;
    return {
      filePath: path,
      messages: [...fatal, ...found],
      suppressedMessages: [],
      errorCount: fatal.length + found.length - warningCount,
      fatalErrorCount: fatal.length,
      warningCount,
      fixableErrorCount: 0,
      fixableWarningCount: 0,
      usedDeprecatedRules: [],
    };
  });
  return `${JSON.stringify(results)}\n`;
}
