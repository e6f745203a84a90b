import type { MutationFinding } from '../../findings/state/mutated-objects.js';
import { groupBy } from '../../model/memo.js';
import { isTypeScript, type Model } from '../../model/model.js';
import { endOf, type Node, startOf, statementAround, T, unwrap } from '../../model/syntax.js';
import { functionDeclaring } from '../../model/variables.js';
import { type Edit, replace } from '../edits.js';
import { refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { quoted, styleOf } from '../style.js';
import type { Change, Source } from './changes.js';
import { type Container, containerAt, isEmpty, type Path } from './containers.js';
import { refuseLostTypes } from './copy-types.js';
import { braced, onLines, overflows, replaceItem } from './lists.js';
import { isDiscarded, refuseMeantToLast, refuseOtherReaders } from './reliance.js';
import { sharedAt } from './shared-object.js';

/** An expression for a shared container, and the paths inside it that are changed. */
interface Original {
  readonly text: string;
  readonly paths: readonly Path[];
  readonly containerAt: (path: Path) => Container;
}

/** `retry: { ...defaults.retry }`, for each property that has something changed inside it. */
function copiedProperties(model: Model, original: Original): string[] {
  return [...groupBy(original.paths, ([key]) => key)].flatMap(([key, paths]) => {
    if (key === undefined) return [];
    const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(styleOf(model), key);
    const inner: Original = {
      text: original.text + (name === key ? `.${key}` : `[${name}]`),
      paths: paths.map((path) => path.slice(1)),
      containerAt: (path) => original.containerAt([key, ...path]),
    };
    return `${name}: ${copyOf(model, inner)}`;
  });
}

function copyOf(model: Model, original: Original): string {
  const { kind } = original.containerAt([]);
  if (kind === 'object') return braced(model, [`...${original.text}`, ...copiedProperties(model, original)]);
  return kind === 'array' ? `[...${original.text}]` : `new ${kind}(${original.text})`;
}

/** Puts the copied properties right after the spread, so that whatever overrode the shared ones still does. */
function deepen(model: Model, { node }: Source, original: Original): Edit {
  const part = node.parent?.type === T.SpreadElement ? node.parent : node;
  if (
    /^\s*\)/.test(model.text.slice(endOf(part))) &&
    /[(,]\s*\(\s*$/.test(model.text.slice(0, startOf(part)).slice(-80))
  ) {
    refuse('the source of the copy is in brackets');
  }
  const properties = copiedProperties(model, original);
  return replaceItem(model, part, [model.textOf(part), ...(part === node ? [braced(model, properties)] : properties)]);
}

function editFor(model: Model, source: Source, original: Original): Edit {
  if (source.kind === 'copy') return deepen(model, source, original);
  const { node } = source;
  const opens = [statementAround(node), ...model.nodes(T.ArrowFunctionExpression).map(({ body }) => body)].some(
    (outer) => startOf(outer) === startOf(node),
  );
  const { kind } = original.containerAt([]);
  // A leading bracket would continue the line above, and a leading brace would open a block.
  if (opens && kind === 'object') refuse('a copy cannot stand at the start of a statement');
  const isOpen = kind === 'array' && startOf(statementAround(node)) === startOf(node);
  const text = isOpen ? `${original.text}.slice()` : copyOf(model, original);
  const items = [`...${original.text}`, ...copiedProperties(model, original)];
  const isLong = items.length > 1 && overflows(model, node, text);
  return replace(node, isLong ? `{${onLines(model, startOf(node), items, true)}}` : text);
}

/** Refuses a change where nothing shows that its author took the object for one of their own. */
function refuseIntended({ mutation, source, carriers }: Change, root: Container, label: string): void {
  if (mutation.how === 'ownMerge' || mutation.isDeep) refuse('how deep the merge writes is out of sight');
  if (source.kind === 'copy' || source.kind === 'fallback') return;
  const isLasting = carriers.some(({ slot }) => !slot.variable || !functionDeclaring(slot.variable));
  const isAccident =
    source.kind === 'name' ? mutation.how === 'reorder' && !isDiscarded(mutation.node) : !isLasting && !isEmpty(root);
  if (!isAccident) refuse(`whether \`${label}\` is meant to be shared is for its author to say`);
}

const isPlainName = (node: Node): boolean =>
  node.type === T.MemberExpression
    ? !node.optional && isPlainName(node.object)
    : node.type === T.Identifier || node.type === T.ThisExpression;

/**
 *     { ...defaults }          { ...defaults, retry: { ...defaults.retry } }
 *     given ?? defaults        given ?? { ...defaults }
 *     columns.sort(order)      [...columns].sort(order)
 */
export function copyFirst({ data }: MutationFinding, changes: readonly Change[], context: RewriteContext): Rewrite {
  const { model } = context;
  const label = data.slot;
  const shared = sharedAt(
    context,
    changes[0]?.reference ?? refuse('how much of it to copy is a choice for its author'),
    label,
  );
  const at = (path: Path): Container => containerAt(shared.home, shared.value, path, label);
  for (const change of changes) {
    if (at(change.path).isFrozen) refuse(`\`${label}\` is frozen, so the change has no effect today`);
    refuseIntended(change, at(outerPathOf(change)), label);
    if (isTypeScript(model)) refuseLostTypes(model, shared, change, at(change.path));
  }
  refuseOtherReaders(context, shared, changes, label);
  refuseMeantToLast(context, changes, label);
  const edits = [...groupBy(changes, ({ source }) => source.node).values()].flatMap((group) =>
    group.slice(0, 1).map((first) => {
      const { node } = first.source;
      if (!isPlainName(unwrap(node)) || unwrap(node) !== node)
        refuse(`\`${label}\` is cast or computed where it would be copied`);
      return editFor(model, first.source, {
        text: model.textOf(node),
        paths: group.map(({ source }) => source.path),
        containerAt: (path) => at([...outerPathOf(first), ...path]),
      });
    }),
  );
  return { summary: `Copy what is changed, so that \`${label}\` stays as it is.`, edits };
}

/** From the shared object to the part of it that is handed on. */
const outerPathOf = ({ path, source }: Change): Path => path.slice(0, path.length - source.path.length);
