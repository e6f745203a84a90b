import { rules } from '../../../rules/index.js';
import type { RuleName } from '../../findings/index.js';
import { endOf, isClass, isFunction, keyOf, lastName, type Node, startOf, T } from '../../model/syntax.js';
import type { Project } from '../../project/project.js';
import { locationOf, type Step } from '../../project/witness.js';
import type { Reported } from '../../standalone/findings.js';
import { LINE_END, type Position, positionsIn } from '../../standalone/positions.js';
import { asSourceError } from '../../standalone/source-error.js';

export interface Message {
  readonly rule: RuleName;
  /** The rule's name with the plugin's in front. */
  readonly id: string;
  readonly isWarning: boolean;
  readonly messageId: string;
  readonly text: string;
  readonly slot: string;
  readonly start: Position;
  readonly end: Position;
  /** The line on which it starts, between the lines before and after. */
  readonly frame: readonly [string | undefined, string, string | undefined];
  /** How the harm comes about, from where it starts. Empty for a finding that is open or latent. */
  readonly witness: readonly WitnessStep[];
  /** The reported code, without what a formatter would change. With `within`, it knows the finding when that has moved. */
  readonly code: string;
  /** The names of the functions and classes around it. */
  readonly within: string;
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

export function problemOf(error: unknown): Problem {
  const { reason, position } = asSourceError(error);
  return { reason, ...position };
}

function nameOf(node: Node): string | undefined {
  if (!isFunction(node) && !isClass(node)) return undefined;
  const { id, parent } = node;
  return id?.name ?? (parent.type === T.VariableDeclarator ? lastName(parent.id) : keyOf(parent));
}

const namesAround = (node: Node | undefined): string[] =>
  node ? [...namesAround(node.parent), nameOf(node) ?? ''].filter(Boolean) : [];

export function messagesOf(project: Project, found: readonly Reported[]): Message[] {
  if (found.length === 0) return [];
  const { own } = project;
  const positions = new Map<string, ReturnType<typeof positionsIn>>();
  const placeOf = (step: Pick<Step, 'node' | 'markup'>): Omit<WitnessStep, 'says'> => {
    const location = locationOf(project, step);
    const positionOf = positions.get(location.path) ?? positionsIn(location.text);
    positions.set(location.path, positionOf);
    return { path: location.path, start: positionOf(startOf(location)), end: positionOf(endOf(location)) };
  };
  const lines = own.text.split(LINE_END);
  return found.map(({ finding: { messageId, data, node, witness = [] }, ...origin }) => {
    const { start, end } = placeOf({ node });
    const template = rules[origin.rule].meta.messages[messageId] ?? messageId;
    return {
      ...origin,
      messageId,
      text: template.replace(/\{\{([^{}]+)\}\}/g, (whole, name: string) => data[name.trim()] ?? whole),
      slot: data.slot,
      start,
      end,
      frame: [lines[start.line - 2], lines[start.line - 1] ?? '', lines[start.line]],
      witness: witness.map((step) => ({ ...placeOf(step), says: step.says })),
      code: own
        .textOf(node)
        .slice(0, 4000)
        .replace(/[\s;,'"()]/g, '')
        .slice(0, 500),
      within: namesAround(node.parent).join('.'),
    };
  });
}
