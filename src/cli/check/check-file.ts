import { rules } from '../../../rules/index.js';
import type { RuleName } from '../../findings/index.js';
import type { Settings } from '../../model/settings.js';
import { endOf, startOf } from '../../model/syntax.js';
import type { ActiveRule } from '../../plugin/presets.js';
import { Project } from '../../project/project.js';
import { locationOf, type Step } from '../../project/witness.js';
import { Codebases } from '../../standalone/codebase.js';
import { findingsIn, type RuleFinding } from '../../standalone/findings.js';
import { parseModel } from '../../standalone/parse.js';
import { LINE_END, type Position, positionsIn } from '../../standalone/positions.js';
import { asSourceError, SourceError } from '../../standalone/source-error.js';
import { decode } from '../files/encoding.js';
import type { Target } from '../files/find.js';
import { readBytes } from '../files/read.js';
import { isDeclarationFile, isMinified } from '../files/skips.js';

export interface Message {
  readonly rule: RuleName;
  readonly messageId: string;
  readonly text: string;
  readonly slot: string;
  readonly start: Position;
  readonly end: Position;
  /** The line on which it starts, between the lines before and after. */
  readonly frame: readonly [string | undefined, string, string | undefined];
  /** How the harm comes about, from where it starts. Empty for a finding that is open or latent. */
  readonly witness: readonly WitnessStep[];
}

export interface WitnessStep {
  readonly path: string;
  readonly start: Position;
  readonly end: Position;
  readonly says: string;
}

/** Why a file could not be processed. */
export interface Problem extends Position {
  readonly reason: string;
}

/** Plain data, because it crosses from a worker to the main thread. */
export interface FileReport {
  readonly path: string;
  readonly messages: readonly Message[];
  readonly problem?: Problem;
}

export interface Task {
  readonly rules: readonly ActiveRule[];
  readonly settings: Settings;
}

export function problemOf(error: unknown): Problem {
  const { reason, position } = asSourceError(error);
  return { reason, ...position };
}

function plainStep(project: Project, step: Step): WitnessStep {
  const location = locationOf(project, step);
  const positionOf = positionsIn(location.text);
  return {
    path: location.path,
    start: positionOf(startOf(location)),
    end: positionOf(endOf(location)),
    says: step.says,
  };
}

function messagesOf(project: Project, found: readonly RuleFinding[]): Message[] {
  const { text } = project.own;
  if (found.length === 0) return [];
  const [positionOf, lines] = [positionsIn(text), text.split(LINE_END)];
  return found.map(({ rule, finding: { messageId, data, node, witness = [] } }) => {
    const start = positionOf(startOf(node));
    const template = rules[rule].meta.messages[messageId] ?? messageId;
    return {
      rule,
      messageId,
      text: template.replace(/\{\{([^{}]+)\}\}/g, (whole, name: string) => data[name.trim()] ?? whole),
      slot: data.slot,
      start,
      end: positionOf(endOf(node)),
      frame: [lines[start.line - 2], lines[start.line - 1] ?? '', lines[start.line]],
      witness: witness.map((step) => plainStep(project, step)),
    };
  });
}

const opened = new WeakMap<Task, Codebases>();

function codebasesFor(task: Task): Codebases {
  const codebases = opened.get(task) ?? Codebases.onDisk(task.settings);
  opened.set(task, codebases);
  return codebases;
}

/** Nothing for a declaration file, or one that turns out to be minified. */
export function checkFile(
  { path, realPath = path, bytes, isNamed, problem }: Target,
  task: Task,
): FileReport | undefined {
  if (!isNamed && isDeclarationFile(path)) return undefined;
  try {
    if (problem !== undefined) throw new SourceError(problem);
    const { text } = decode(bytes ? Buffer.from(bytes) : readBytes(path));
    if (!isNamed && isMinified(path, text)) return undefined;
    const project = new Project(parseModel(realPath, text, task.settings), () => codebasesFor(task).around(realPath));
    return { path, messages: messagesOf(project, findingsIn(project, task.rules)) };
  } catch (error) {
    return { path, messages: [], problem: problemOf(error) };
  }
}
