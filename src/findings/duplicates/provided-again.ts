import { dirname } from 'node:path';
import { decoratorsOf } from '../../model/decorators.js';
import type { Model } from '../../model/model.js';
import { type ClassNode, closest, isClass, keyOf, type Node, T } from '../../model/syntax.js';
import { callsOf } from '../../project/callers.js';
import { providedAs } from '../../project/lifetimes.js';
import { filesAbove } from '../../project/load-order.js';
import { firstOrigin, originsOf, repeats } from '../../project/origins.js';
import type { Project } from '../../project/project.js';
import { pathsMentioning } from '../../project/search.js';
import { decoratorOption } from '../../project/templates.js';
import { usesOf } from '../../project/uses.js';
import { codeBehind, factAt } from '../../project/values.js';
import type { Step } from '../../project/witness.js';
import type { Evidence } from '../evidence.js';
import type { Suspect } from '../state/suspect.js';
import { changesOfInstance } from './instance-state.js';
import { isPool } from './reloaded.js';

const listOf = ({ parent }: Node): string | undefined =>
  parent?.type === T.ArrayExpression ? keyOf(parent.parent) : undefined;

/** A component that changes the service itself may well want one of its own. One that only reads it gets an empty one. */
function evidenceInComponent(project: Project, service: ClassNode, entry: Node): Evidence {
  const home = project.modelOf(service);
  const writers = new Set<Node>(changesOfInstance(home, service).flatMap(({ fn }) => fn ?? []));
  for (const writer of writers) {
    for (const call of callsOf(project, writer)) {
      const method = project.modelOf(call) === home && closest(call, (at) => at.type === T.MethodDefinition);
      if (method) writers.add(method.value);
    }
  }
  const callers = [...writers].flatMap((fn) => callsOf(project, fn)).filter((call) => project.modelOf(call) !== home);
  const isBelow = (call: Node): boolean =>
    filesAbove(project, project.modelOf(call).path).includes(project.own.path) ||
    (project.modelOf(call).path.startsWith(dirname(project.own.path)) && closest(call, isClass) !== undefined);
  const [outside] = callers;
  if (!outside || callers.some(isBelow)) return 'latent';
  return [
    { node: outside, says: 'only the root instance is filled' },
    { node: entry, says: 'this asks for another' },
  ];
}

/** What makes a second instance more than a waste: its own connections, timers or data. */
function costOf(project: Project, service: ClassNode): Step | undefined {
  const home = project.modelOf(service);
  if (service.superClass && isPool(home, service.superClass)) return { node: service, says: 'each has its own pool' };
  const timer = service.body.body
    .flatMap(decoratorsOf)
    .find(({ expression }) => ['timer', 'event'].includes(factAt(project, expression, ({ runs }) => runs) ?? ''));
  if (timer) return { node: timer, says: 'each runs this' };
  const change = changesOfInstance(home, service).find(({ node }) =>
    firstOrigin(
      originsOf(project, node, service),
      (origin) => repeats(origin) && !['loop', 'each'].includes(origin.kind),
    ),
  );
  return change && { node: change.node, says: 'each keeps its own data' };
}

/** `{ provide: TOKEN, ... }` in the same list gives this instance dependencies of its own. */
function isConfiguredApart(project: Project, service: ClassNode, { parent }: Node): boolean {
  const declared = project.modelOf(service).textOf(service);
  return project.own
    .nodes(T.Property, parent)
    .some((part) => keyOf(part) === 'provide' && declared.includes(project.own.textOf(part.value)));
}

/** The service belongs to the module that exports it, or else to the one nearest to it. */
function evidenceInModule(project: Project, service: ClassNode, entry: Node): Evidence | undefined {
  const isLister = (path: string): boolean => /\bproviders\s*:/.test(project.codebase?.files.textOf(path) ?? '');
  const { path: home } = project.modelOf(service);
  const name = service.id?.name ?? '';
  if (home !== project.own.path && pathsMentioning(project, name).filter(isLister).length < 2) return undefined;
  const above = filesAbove(project, project.own.path);
  const pathOf = (node: Node): string => project.modelOf(node).path;
  const listings = usesOf(project, service).nodes.filter((use) => closest(use, ({ type }) => type === T.Decorator));
  const rankOf = (node: Node): number =>
    2 * Number(listings.some((other) => listOf(other) === 'exports' && pathOf(other) === pathOf(node))) +
    Number(pathOf(service).startsWith(dirname(pathOf(node))));
  const [first, second] = listings
    .filter((use) => listOf(use) === 'providers')
    .filter((use) => filesAbove(project, pathOf(use)).some((path) => above.includes(path)))
    .sort((a, b) => rankOf(b) - rankOf(a) || pathOf(a).localeCompare(pathOf(b)));
  // A service gets one report, however many modules list it.
  if (!first || second !== entry || providedAs(project, service) !== 'one') return undefined;
  if (isConfiguredApart(project, service, entry)) return undefined;
  const cost = costOf(project, service);
  if (!cost) return 'latent';
  return [
    { node: first, says: 'another module provides it too' },
    cost,
    { node: entry, says: 'this asks for another' },
  ];
}

function evidenceOfEntry(project: Project, host: ClassNode, entry: Node): Evidence | undefined {
  const [kind] = decoratorsOf(host).flatMap(({ expression }) => factAt(project, expression, (of) => of.injects) ?? []);
  const service = kind && codeBehind(project, entry).find(isClass);
  if (!service) return undefined;
  if (kind === 'module') return evidenceInModule(project, service, entry);
  const scope = decoratorOption(project.modelOf(service), service, 'providedIn');
  return scope?.type === T.Literal && scope.value === 'root' ? evidenceInComponent(project, service, entry) : undefined;
}

/** `providers: [Service]` for a service that the application already has one of. */
export function findProvidedAgain(model: Model, project: Project): Suspect[] {
  return model.nodes(T.ClassDeclaration).flatMap((host) => {
    const list = decoratorOption(model, host, 'providers');
    return (list?.type === T.ArrayExpression ? list.elements : []).flatMap((node) => {
      const evidence = node?.type === T.Identifier ? evidenceOfEntry(project, host, node) : undefined;
      if (!node || !evidence) return [];
      return { finding: { messageId: 'providedAgain', node, data: { slot: model.textOf(node) } }, ask: () => evidence };
    });
  });
}
