import { basename } from 'node:path';
import { ROOT_SELECTOR } from '../libraries/angular.js';
import type { Model } from '../model/model.js';
import { isComponentFile } from '../model/scripts.js';
import {
  baseOf,
  callTaking,
  closest,
  functionAround,
  isClass,
  isFunction,
  keyOf,
  lastName,
  type Node,
  T,
  type TSESTree,
  userOf,
  wrapped,
} from '../model/syntax.js';
import { plainTagName, type Under } from '../model/tags.js';
import { subclassesOf } from './callers.js';
import { componentAround, isComponent, isTagName } from './components.js';
import { stemOf } from './files.js';
import { courseOf } from './gates.js';
import { importsOf, isOpenExport } from './imports.js';
import { type Question, remembered } from './memo.js';
import { isOpen, offersOf } from './offers.js';
import { isAtStart, originsOf } from './origins.js';
import type { Project } from './project.js';
import { conventionFor } from './roles.js';
import { pathsMentioning } from './search.js';
import { decoratorOption, type Shown, tagsIn, tagsNamed, tagsSelectedBy, tagsSwitchingTo } from './templates.js';
import { usesOf } from './uses.js';
import { factAt } from './values.js';
import type { Step } from './witness.js';

/** One way in which a component gets onto the page. */
export interface Mount {
  /** `root` is for good, `open` is up to strangers, and with all others it can leave. Only a `list` shows many at once. */
  readonly how: Under | 'route' | 'root' | 'open';
  /** From the place that decides, down to the component's own tag. */
  readonly steps: readonly Step[];
  /** For a root component's condition that nothing in sight toggles: it as a rule waits for loading or signing in. */
  readonly isShell?: boolean;
}

const SAYS: Record<Under | 'route', string> = {
  list: 'the component is mounted for each item of a list',
  condition: 'the component is mounted again each time that a condition turns true',
  key: 'the component is mounted again whenever its key changes',
  route: 'the component is mounted again each time that its route or dialog opens',
};
const RANK: readonly Mount['how'][] = ['list', 'condition', 'key', 'route', 'root', 'open'];
const rankOf = ({ how, isShell }: Mount): number => (isShell ? RANK.indexOf('root') - 0.5 : RANK.indexOf(how));
const MOST_PLACES = 12;

const leaving = (how: Under | 'route', place: Omit<Step, 'says'>): Mount => ({
  how,
  steps: [{ ...place, says: SAYS[how] }],
});
const ROOT: Mount = { how: 'root', steps: [] };

/** A child is mounted whenever its parent is. */
function within(project: Project, parent: Node | undefined, place: Omit<Step, 'says'>): Mount | undefined {
  const outer = parent && mountOf(project, parent);
  if (outer?.isShell) return ROOT;
  return (
    outer && { ...outer, steps: [...outer.steps, { ...place, says: 'the next component comes and goes with it' }] }
  );
}

/** Conditions make a component leave unless they only put off its mount. `text` is where they can be changed. */
function underConditions(
  project: Project,
  parent: Node | undefined,
  place: Omit<Step, 'says'>,
  conditions: readonly string[],
  text: string,
): Mount | undefined {
  const courses = conditions.map((condition) => courseOf(condition, text));
  if (courses.every((course) => course === 'settles')) return within(project, parent, place);
  const mount = leaving('condition', place);
  if (courses.includes('toggles') || !parent || mountOf(project, parent)?.how !== 'root') return mount;
  // A plain flag that is out of sight is as a rule configuration. A comparison picks one of several screens.
  const picks = conditions.some((condition, index) => courses[index] === 'unknown' && /[!=]=|^$/.test(condition));
  return picks ? { ...mount, isShell: true } : ROOT;
}

function mountByTag(project: Project, { template: { component, path, offset, text }, tag }: Shown): Mount | undefined {
  const place = { node: component, markup: { path, range: [offset + tag.range[0], offset + tag.range[1]] as const } };
  if (tag.under && tag.under !== 'condition') return leaving(tag.under, place);
  const script = project.modelOf(component).text;
  return underConditions(project, component, place, tag.conditions, script.includes(text) ? script : script + text);
}

/** A route that the table redirects to and nothing links to is where a window starts, and it stays there. */
function isOnlyEntered(project: Project, table: Model, segment: string | undefined): boolean {
  if (segment === undefined || !new RegExp(`redirect.*['"\`]/${segment}['"\`]`).test(table.text)) return false;
  const link = new RegExp(`['"\`]#?/${segment}\\b`);
  return !pathsMentioning(project, segment).some(
    (path) => path !== table.path && link.test(project.codebase?.files.textOf(path) ?? ''),
  );
}

/** A route at `/` with routes inside it is a frame that stays. */
function isFrame(project: Project, route: Node): boolean {
  const model = project.modelOf(route);
  const parts =
    route.type === T.ObjectExpression ? route.properties : route.type === T.JSXOpeningElement ? route.attributes : [];
  const path = parts.map((part) => model.textOf(part)).find((text) => /^path\s*[:=]/.test(text));
  const hasChildren =
    route.type === T.JSXOpeningElement ? !route.selfClosing : parts.some((part) => keyOf(part) === 'children');
  const isTop = !closest(route, (at) => keyOf(at) === 'children');
  const isNamed = parts.some((part) => keyOf(part) === 'name');
  if (isTop && !isNamed && isOnlyEntered(project, model, /['"`]\/([\w-]+)['"`]/.exec(path ?? '')?.[1])) return true;
  return hasChildren && isTop && (path === undefined || /[:=]\s*\{?['"`]\/?['"`]/.test(path));
}

const hasKey = ({ openingElement }: TSESTree.JSXElement): boolean =>
  openingElement.attributes.some(
    (one) => one.type === T.JSXAttribute && one.name.name === 'key' && one.value?.type === T.JSXExpressionContainer,
  );

/** What one step outwards from an element says of it. */
function howBy(project: Project, outer: Node, inner: Node): Mount['how'] | undefined {
  const model = project.modelOf(outer);
  if (outer.type === T.LogicalExpression || outer.type === T.SwitchCase) return 'condition';
  if (outer.type === T.ConditionalExpression || outer.type === T.IfStatement)
    return outer.test === inner ? undefined : 'condition';
  if (outer.type === T.JSXAttribute && /^(?:element|component|Component|render)$/.test(model.textOf(outer.name))) {
    return isFrame(project, outer.parent) ? 'root' : 'route';
  }
  if (
    outer.type === T.Property &&
    /^(?:element|component|Component|loadComponent|lazy|screen)$/.test(keyOf(outer) ?? '')
  ) {
    return isFrame(project, outer.parent) ? 'root' : 'route';
  }
  const isTaker = outer.type === T.CallExpression || outer.type === T.JSXElement;
  const runs = isTaker
    ? factAt(project, outer.type === T.JSXElement ? outer.openingElement.name : outer, (facts) => facts.runs)
    : undefined;
  if (runs === 'root' || runs === 'route') return runs;
  return runs === 'each' ? 'list' : undefined;
}

const testOf = (branching: Node): Node =>
  (branching.type === T.LogicalExpression ? branching.left : 'test' in branching && branching.test) || branching;

function mountByElement(project: Project, element: Node): Mount | undefined {
  const model = project.modelOf(element);
  const conditions: string[] = [];
  let found: Mount | undefined;
  for (let inner = element, outer = inner.parent; outer; inner = outer, outer = outer.parent) {
    if (inner.type === T.JSXElement && hasKey(inner)) found ??= leaving('key', { node: element });
    if ((isFunction(outer) || isClass(outer)) && isComponent(project, outer)) break;
    const how = howBy(project, outer, inner);
    if (how === 'root' || how === 'open')
      return found ?? (conditions.length > 0 ? leaving('condition', { node: element }) : ROOT);
    if (how === 'list') return leaving(how, { node: element });
    if (how === 'condition') conditions.push(model.textOf(testOf(outer)));
    else if (how) found ??= leaving(how, { node: element });
  }
  return (
    found ?? underConditions(project, componentAround(project, element), { node: element }, conditions, model.text)
  );
}

/** Whether the project shows a place running only as modules load. */
function runsOnlyAtStart(project: Project, node: Node): boolean {
  const origins = [...originsOf(project, node)];
  return origins.length > 0 && origins.every(isAtStart);
}

/** What is shown by a call leaves again, unless that call is part of starting the page. */
const mountByCall = (project: Project, call: Node): Mount =>
  !functionAround(call) || (!componentAround(project, call) && runsOnlyAtStart(project, call))
    ? ROOT
    : leaving('route', { node: call });

function mountsByUse(project: Project, use: Node): (Mount | undefined)[] {
  if (isTagName(use)) return [mountByElement(project, use.parent?.parent ?? use)];
  const [user, call] = [userOf(use), callTaking(use)];
  // `() => import('./page')` and `() => import('./page').then((page) => page.Main)` load a component on demand.
  const picker = functionAround(use);
  const load = [use, (picker && callTaking(picker)) ?? use].find((one) => baseOf(one).type === T.ImportExpression);
  if (load && functionAround(load)) {
    const loader = functionAround(load) ?? load;
    // Registering a component does not mount it.
    if (keyOf(userOf(userOf(loader).parent ?? loader)) === 'components') return [];
    return callTaking(loader) ? mountsByValue(project, callTaking(loader) ?? loader) : [mountByElement(project, use)];
  }
  if (user.type === T.NewExpression && user.callee === wrapped(use)) return [mountByCall(project, user)];
  if (user.type === T.ArrayExpression) return keyOf(userOf(user)) === 'bootstrap' ? [ROOT] : [];
  if (user.type === T.Property || user.type === T.JSXExpressionContainer) {
    return keyOf(userOf(user.parent)) === 'components' ? [] : [mountByElement(project, use)];
  }
  if (!call) return [];
  if (factAt(project, call, (facts) => facts.runs) === 'root') return [ROOT];
  if (factAt(project, call, (facts) => facts.gives) !== undefined) return [];
  // A call at the top of a module wraps the component. One inside a function shows it, as a dialog service does.
  if (!functionAround(call)) return mountsByValue(project, call);
  const isRendering =
    /^(?:h|createElement|createVNode)$/.test(lastName(call.callee) ?? '') ||
    keyOf(userOf(functionAround(call) ?? call)) === 'render';
  return [isRendering ? (mountByElement(project, call) ?? ROOT) : mountByCall(project, call)];
}

const mountsByValue = remembered([], (project: Project, value: Node): (Mount | undefined)[] => {
  const model = project.modelOf(value);
  const placed = offersOf(model, value).flatMap(({ name, depth }) =>
    depth === 0 && name !== undefined ? mountByPlace(project, model, name) : [],
  );
  return [
    ...placed,
    ...usesOf(project, value)
      .nodes.slice(0, 4 * MOST_PLACES)
      .flatMap((use) => (use === value && !callTaking(use) ? [] : mountsByUse(project, use))),
  ];
});

function mountByPlace(project: Project, model: Model, name: string): Mount[] {
  const runs = conventionFor(project, model, name);
  const place = { node: model.program, markup: { path: model.path, range: [0, 0] as const } };
  return runs === 'root' ? [ROOT] : runs === 'route' ? [leaving('route', place)] : [];
}

/** A component file goes by its own name, with or without the folders below `components` in front. */
function namesOfFile(path: string): string[] {
  const folders = /[\\/]components[\\/](.*)[\\/]/.exec(path)?.[1]?.split(/[\\/]/) ?? [];
  const stem = basename(path).replace(/\..*/, '');
  return [stemOf(path), [...folders, stem === 'index' ? '' : stem].join('')];
}

function tagsOfFile(project: Project, { path }: Model): Shown[] {
  const named = tagsNamed(project, namesOfFile(path));
  return named.length > 0 ? named : tagsSwitchingTo(project, namesOfFile(path));
}

function mountsOfFile(project: Project, model: Model): (Mount | undefined)[] {
  const { nodes, inMarkup } = importsOf(project, model, 'default');
  const imported = inMarkup.flatMap((user) =>
    tagsIn(project, [user.model], ({ name }) => name === plainTagName(user.name)),
  );
  const others = [...mountByPlace(project, model, 'default'), ...nodes.flatMap((use) => mountsByUse(project, use))];
  const tags = imported.length > 0 || others.some(Boolean) ? imported : tagsOfFile(project, model);
  const mounts = [...others, ...tags.slice(0, MOST_PLACES).map((shown) => mountByTag(project, shown))];
  return mounts.length === 0 && isOpenExport(project, model, 'default') ? [{ how: 'open', steps: [] }] : mounts;
}

function mountsOfCode(project: Project, component: Node): (Mount | undefined)[] {
  const selector = isClass(component) ? decoratorOption(project.modelOf(component), component, 'selector') : undefined;
  const tags = selector?.type === T.Literal ? tagsSelectedBy(project, String(selector.value)) : [];
  if (tags.length === 0 && selector?.type === T.Literal && selector.value === ROOT_SELECTOR) return [ROOT];
  const mixedInto = usesOf(project, component).nodes.filter((use) => keyOf(userOf(userOf(use))) === 'mixins');
  const heirs = [
    ...(isClass(component) ? subclassesOf(project, component) : []),
    ...mixedInto.flatMap((use) => componentAround(project, use) ?? []),
  ];
  const isElement =
    isClass(component) &&
    (lastName(component.superClass ?? component)?.endsWith('Element') === true ||
      component.body.body.some((member) => keyOf(member) === 'connectedCallback'));
  const mounts = [
    ...tags.slice(0, MOST_PLACES).map((shown) => mountByTag(project, shown)),
    ...mountsByValue(project, component),
    ...heirs.slice(0, MOST_PLACES).map((heir) => mountOf(project, heir)),
  ];
  // Any markup may hold a custom element.
  return !mounts.some(Boolean) && (isElement || isOpen(project, component)) ? [{ how: 'open', steps: [] }] : mounts;
}

/** The most telling way in which a component is mounted. Nothing where the trail is lost. */
export const mountOf: Question<Node, Mount | undefined> = remembered(
  undefined,
  (project: Project, component: Node): Mount | undefined => {
    const model = project.modelOf(component);
    const isOfFile = isComponentFile(model.path) && !isFunction(component);
    const mounts = (isOfFile ? mountsOfFile(project, model) : mountsOfCode(project, component)).filter(
      (mount) => mount !== undefined,
    );
    return mounts.sort((a, b) => rankOf(a) - rankOf(b))[0];
  },
);
