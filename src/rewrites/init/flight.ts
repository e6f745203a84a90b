import { methodCallsNamed } from '../../model/accesses.js';
import { nameOfFunction } from '../../model/calls.js';
import { declarationOf, initialOf } from '../../model/declarations.js';
import { guardsOf, isGuardedBy } from '../../model/guards.js';
import type { Model } from '../../model/model.js';
import { importOf } from '../../model/modules.js';
import type { Route } from '../../model/routes.js';
import { rootOf, type Slot, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  contains,
  functionAround,
  isClass,
  isFunction,
  keyOf,
  lastName,
  type Node,
  statementAround,
  T,
  unwrap,
} from '../../model/syntax.js';
import { isConstant } from '../../model/values.js';
import {
  declaratorOf,
  derivesFrom,
  functionDeclaring,
  isParameter,
  valueOf,
  variablesIn,
} from '../../model/variables.js';
import type { Edit } from '../edits.js';
import { linesAfter, linesBefore } from '../layout.js';
import { numbered } from '../names.js';
import { refuse, type RewriteContext } from '../rewrite.js';
import { styleOf } from '../style.js';
import { ownerAt } from './flight-owner.js';
import { beforeReset, type Reset, resetsOf } from './flight-resets.js';
import { checkNotUsedAbove, checkSameScript } from './hazards.js';
import { isPure } from './statements.js';

/** A `singleFlight` as the getter uses it. */
export interface Flight {
  /** The start of the call, up to its task. */
  readonly open: string;
  /** The rest of the call, after its task. */
  readonly close: string;
  readonly isRunning: string;
  /** What declares it, and makes resets forget it; nothing when another getter's flight is shared. */
  readonly edits: Edit[];
}

/** What tells one attempt from another: the entry's key, or the one argument that the guard looks at. */
export function keyOfAttempt(model: Model, { guard, write }: Route): Node | undefined {
  const { key } = guard.check;
  if (key && !isPure(model, key)) refuse('its key cannot be worked out a second time');
  const isOwn = (variable: Parameters<typeof isParameter>[0]): boolean =>
    isParameter(variable) && functionDeclaring(variable) === guard.fn;
  const used = variablesIn(model, guard.test).filter(
    ({ node, variable }) =>
      functionDeclaring(variable) === guard.fn && !isAbout(model, node, write.slot) && derivesFrom(model, node, isOwn),
  );
  if (key)
    return used.every(({ node }) =>
      derivesFrom(model, node, (source) => variablesIn(model, key).some(({ variable }) => variable === source)),
    )
      ? key
      : refuse('its guard depends on both a key and another argument');
  const paths = used.map(({ node }) => (node.parent?.type === T.MemberExpression ? node.parent : node));
  if (
    new Set(paths.map((path) => model.textOf(path))).size > 1 ||
    paths.some((path) => path.parent?.type === T.MemberExpression || path.parent?.type === T.CallExpression)
  )
    refuse('its guard depends on several arguments');
  return paths[0];
}

const isAbout = (model: Model, node: Node, slot: Slot): boolean => slotOf(model, valueOf(model, node)) === slot;

function topLevelAround(model: Model, node: Node): Node {
  return model.statements.find((statement) => contains(statement, node)) ?? statementAround(node);
}

function nameFor(model: Model, { guard, write }: Route): string {
  const isFlag = write.value !== undefined && isConstant(write.value);
  const slotName =
    write.slot.kind === 'entry' || write.slot.name === 'current' ? write.slot.parent?.name : write.slot.name;
  const name = (isFlag && guard.fn ? nameOfFunction(model, guard.fn) : undefined) ?? slotName ?? '';
  const words = (name === name.toUpperCase() ? name.toLowerCase() : name)
    .replace(/^_?cached(?=[A-Z])|Promise$/, '')
    .replace(/^[^a-zA-Z]+/, '')
    .replace(/[^a-zA-Z\d]+(.?)/g, (_, next: string) => next.toUpperCase());
  return words === '' ? 'flight' : `${words.charAt(0).toLowerCase()}${words.slice(1)}Flight`;
}

/** Code without its layout and its non-null assertions. */
const essenceOf = (code: string): string => code.replace(/[\s;]|(?<=[\w)\]])!(?!=)/g, '');

/** The flight through which another guard on the same slot already runs the same task. */
function flightRunning(model: Model, { write }: Route, task: string): string | undefined {
  return methodCallsNamed(model, 'run').flatMap(({ call, object }) => {
    const flight = asMethodCall(object)?.object ?? object;
    const slot = slotOf(model, flight);
    const made = slot && initialOf(model, slot);
    const isFlight = made?.type === T.CallExpression && lastName(made.callee)?.startsWith('singleFlight') === true;
    const [other] = call.arguments;
    const runsIt = isFunction(other) && essenceOf(model.textOf(other.body)) === essenceOf(task);
    return isFlight && runsIt && guardsOf(model, write.slot).some((guard) => isGuardedBy(guard, call))
      ? [model.textOf(flight)]
      : [];
  })[0];
}

function declare(context: RewriteContext, route: Route, owner: string | undefined): { name: string; edit: Edit } {
  const isPerOwner = owner !== undefined;
  const { model } = context;
  const { slot } = route.write;
  const root = rootOf(slot);
  const made = `${context.helper('singleFlight')}()${styleOf(model).semi}`;
  const field = declarationOf(model, slot.kind === 'entry' && slot.parent ? slot.parent : slot);
  if (
    field?.type === T.PropertyDefinition &&
    field.key.type === T.PrivateIdentifier &&
    !field.static &&
    owner === 'this'
  ) {
    const name = numbered(`#${context.freshName(nameFor(model, route))}`, (wanted) =>
      field.parent.body.some((member) => keyOf(member) === wanted),
    );
    return { name: `this.${name}`, edit: linesAfter(model, field, [`${name} = ${made}`]) };
  }

  const name = context.freshName(nameFor(model, route));
  const isImported = root.variable?.identifiers.some((id) => importOf(model, id));
  const declarator = root.variable && !isImported ? declaratorOf(root.variable) : undefined;
  const isBeside = declarator && !isPerOwner && !contains(declarator, route.guard);
  const anchor = isPerOwner
    ? undefined
    : (declarator ?? (root.kind === 'static' && isClass(root.owner) ? root.owner : undefined));
  const home = anchor ? statementAround(anchor) : topLevelAround(model, route.guard.branch);
  checkSameScript(model, route, home);
  if (isBeside && home.type !== T.VariableDeclaration && home.type !== T.ExportNamedDeclaration)
    refuse('it is declared in the head of a loop');
  if (anchor && functionAround(anchor) !== functionAround(home))
    refuse('its class is made anew by each call of an arrow function that has no block');
  if (!isBeside || declarator.parent.kind === 'var') checkNotUsedAbove(model, home, slot);
  const line = `const ${name} = ${made}`;
  return { name, edit: isBeside ? linesAfter(model, home, [line]) : linesBefore(model, home, [line, '']) };
}

const NO_OWNER = 'it is reset where the object that it belongs to has no name';

/** Declares, or finds, the flight for a route. `task` is the body of the function that it will run. */
export function flightFor(context: RewriteContext, route: Route, task: string): Flight {
  const { model } = context;
  const keyNode = keyOfAttempt(model, route);
  const key = keyNode && model.textOf(unwrap(keyNode));
  const owner = ownerAt(model, route.write.slot, route.guard.check.read);
  const shared = flightRunning(model, route, task);
  const { name, edit } = shared === undefined ? declare(context, route, owner) : { name: shared, edit: undefined };
  const needsOwner = owner !== undefined && !name.startsWith('this.#');
  const flight = needsOwner && key !== undefined ? `${name}.of(${owner})` : name;
  const argument = key ?? (needsOwner ? owner : undefined);
  const forgetting = (reset: Reset): string => {
    const entry = route.guard.check.key ? (reset.key ?? '') : '';
    if (!needsOwner)
      return `${name.startsWith('this.#') ? name.replace('this', () => reset.owner ?? refuse(NO_OWNER)) : name}.forget(${entry})`;
    if (key === undefined) return `${name}.forget(${reset.owner ?? ''})`;
    return `${name}.of(${reset.owner ?? refuse(NO_OWNER)}).forget(${entry})`;
  };
  const resets = edit ? resetsOf(model, route).flatMap((reset) => beforeReset(model, reset, forgetting(reset))) : [];
  return {
    open: `${flight}.run(`,
    close: argument === undefined ? ')' : `, ${argument})`,
    isRunning: `${flight}.isRunning(${argument ?? ''})`,
    edits: edit ? [edit, ...resets] : [],
  };
}
