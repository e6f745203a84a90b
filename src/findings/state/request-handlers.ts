import { COMMANDS, REQUEST_PARTS } from '../../libraries/http.js';
import { LIBRARIES } from '../../libraries/index.js';
import { factOf, GLOBAL, librariesOf } from '../../libraries/lookup.js';
import { matches } from '../../libraries/patterns.js';
import type { RequestPart } from '../../libraries/server-facts.js';
import { slotHolding } from '../../model/calls.js';
import { decoratorName, decoratorsOf } from '../../model/decorators.js';
import { actsAsHandler, usesOfParameter } from '../../model/handlers.js';
import type { Model } from '../../model/model.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import { callOf, callTaking, type FunctionNode, keyOf, lastName, type Node, T, userOf } from '../../model/syntax.js';
import { offersOf } from '../../project/offers.js';
import type { Project } from '../../project/project.js';
import { type Trigger, triggersOf } from '../../project/triggers.js';
import { valuesOfType } from '../../project/types.js';
import { factAt, usagesOf } from '../../project/values.js';
import { isRenderedOnServer } from './rendering.js';

/** What a parameter is handed for each request. */
export interface Intake {
  readonly part: RequestPart;
  /** Whether only its name as an export says so. Then only the well-known parts of a request count. */
  readonly isAssumed?: boolean;
  /** Whether a process serves one request after another, so that only what one leaves behind can leak. */
  readonly isSerial?: boolean;
}

export const isServer = (source: string): boolean =>
  source !== GLOBAL && librariesOf(source).some(({ servesVisitors }) => servesVisitors);

/** Jobs and messages are requests too, but no visitor's. */
function isByVisitor(project: Project, { runs, node }: Trigger): boolean {
  if (runs !== 'request' || !('callee' in node)) return runs === 'request';
  // A decorated method declares what each parameter takes.
  if (node.parent.type === T.Decorator) return false;
  return usagesOf(project, node).some(({ source, path }) => {
    const telling = librariesOf(source).filter((library) => matches(library.runs?.request, path));
    return isServer(source) || telling.every(({ servesVisitors }) => servesVisitors);
  });
}

/** Whether a function takes a part of a request from its first parameter, which its file alone tells. */
export function readsRequest(model: Model, fn: FunctionNode): boolean {
  const [first, second] = parametersOf(fn);
  const pattern = first && bindingOf(first);
  const takers = pattern?.type === T.ObjectPattern ? pattern.properties : usesOfParameter(model, first).map(userOf);
  const isPart = (taker: Node): boolean =>
    Object.values(REQUEST_PARTS).some((parts) => matches(parts, keyOf(taker) ?? ''));
  return takers.some(isPart) || (second !== undefined && callTaking(fn) !== undefined);
}

/** For a function that the project does not call: what its place, its export or the settings say of it. */
function intakeOfUncalled(project: Project, fn: FunctionNode): Intake | undefined {
  const model = project.modelOf(fn);
  const exported = offersOf(model, fn).flatMap(({ name, depth }) => {
    if (name === undefined || depth > 1) return [];
    return depth === 0 || name === 'actions' ? name : `${name}.${keyOf(fn.parent) ?? ''}`;
  });
  if (slotHolding(model, fn)?.name === 'getInitialProps') return { part: 'request', isAssumed: true };
  const names = [...exported, lastName(callTaking(fn)?.callee ?? fn), ...decoratorsOf(fn.parent).map(decoratorName)];
  if (model.settings.requestHandlers.some((name) => names.includes(name)) || actsAsHandler(model, fn))
    return { part: 'request' };
  const path = model.path.replaceAll('\\', '/');
  const isAny = (patterns: string | undefined): boolean => exported.some((name) => matches(patterns, name));
  const isByPlace = LIBRARIES.flatMap(({ files }) => files ?? []).some(
    (file) =>
      file.runs === 'request' &&
      !file.directive &&
      file.path.test(path) &&
      exported.some((name) => file.exports.test(name)),
  );
  if (isByPlace || LIBRARIES.some(({ handlerExports }) => isAny(handlerExports?.request))) {
    return { part: 'request', isAssumed: true };
  }
  const isSerial = LIBRARIES.some(({ handlerExports }) => isAny(handlerExports?.serial));
  return isSerial ? { part: 'request', isAssumed: true, isSerial } : undefined;
}

/** What its decorator or its type says of a parameter. */
function declaredPartOf(project: Project, parameter: Node): RequestPart | undefined {
  const [decorator] = decoratorsOf(parameter);
  if (decorator) return factAt(project, decorator.expression, ({ requestData }) => requestData);
  const binding = bindingOf(parameter);
  const type = 'typeAnnotation' in binding ? binding.typeAnnotation : undefined;
  return valuesOfType(project, type?.type === T.TSTypeAnnotation ? type.typeAnnotation : undefined)
    .flatMap((value) => (value.kind === 'outside' ? (factOf(value, ({ requestData }) => requestData) ?? []) : []))
    .at(0);
}

/** What a framework hands to a function's parameter, if the function is a handler. */
export function intakeOf(project: Project, fn: FunctionNode, index: number): Intake | undefined {
  const [model, parameters] = [project.modelOf(fn), parametersOf(fn)];
  const parameter = parameters[index];
  if (!parameter || isRenderedOnServer(project, model) === false) return undefined;
  const declared = declaredPartOf(project, parameter);
  if (declared) return { part: declared };
  const told = callTaking(fn) ? factAt(project, bindingOf(parameter), ({ requestData }) => requestData) : undefined;
  if (told) return { part: told };
  const triggers = triggersOf(project, fn).filter(({ isAssumed }) => !isAssumed);
  const isHandler = triggers.some((trigger) => isByVisitor(project, trigger));
  // An application's own decorator picks something off the request, as a rule its user.
  if (decoratorsOf(parameter).length > 0)
    return triggers.some(({ runs }) => runs === 'request') ? { part: 'visitor' } : undefined;
  const [opening] = model.statements;
  if (isHandler && opening?.type === T.ExpressionStatement && opening.directive === 'use server')
    return { part: 'sent' };
  // A handler of four parameters takes an error first.
  const position = parameters.length === 4 && isHandler ? index - 1 : index;
  if (position < 0 || position > 1) return undefined;
  if (isHandler)
    return position === 0 || !callOf(usesOfParameter(model, parameter)[0] ?? fn) ? { part: 'request' } : undefined;
  const isUncalled = triggers.every(({ runs }) => runs === 'open');
  const intake = isUncalled ? intakeOfUncalled(project, fn) : undefined;
  return position === 0 || actsAsHandler(model, fn) ? intake : undefined;
}

/** Whether a handler is there to change something, or to render a page. Nothing where its route does not say. */
export function purposeOf(project: Project, handler: FunctionNode): 'changes' | 'renders' | undefined {
  const model = project.modelOf(handler);
  const triggers = triggersOf(project, handler).filter(({ runs }) => runs === 'request');
  const exported = offersOf(model, handler).flatMap(({ name }) => name ?? []);
  const names = [...exported, ...triggers.map(({ node }) => ('callee' in node ? lastName(node.callee) : undefined))];
  if (names.some((name) => COMMANDS.test(name ?? '')) || /\.(?:post|put|patch|delete)\.\w+$/.test(model.path))
    return 'changes';
  const isPage = /(?:page|layout)(?:\.server)?\.\w+$/.test(model.path) || exported.includes('getServerSideProps');
  return isPage && triggers.length > 0 ? 'renders' : undefined;
}
