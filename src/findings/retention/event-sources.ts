import { writesOf } from '../../model/accesses.js';
import { nameOfType, typeOfVariable } from '../../model/annotations.js';
import { annotationOf, initialOf } from '../../model/declarations.js';
import { isSingletonClass } from '../../model/lifetimes.js';
import type { Model } from '../../model/model.js';
import { importOf, isOwnModule } from '../../model/modules.js';
import { objectOf, rootOf, slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  closest,
  isClass,
  keyOf,
  lastName,
  type Node,
  T,
  type TSESTree,
  unwrap,
} from '../../model/syntax.js';
import { valueOf, variableOf } from '../../model/variables.js';
import { isLongLived } from './stores.js';

/** Members of a Vue instance that belong to the whole application. */
const APPLICATION_MEMBERS = /^\$(?:root|nuxt|store|socket|\w*(?:[Bb]us|[Hh]ub|[Ee]mitter)|events)$/;

/** Services of libraries that live as long as the application, with the member of each that never completes. */
const LIBRARY_STREAMS = new Map([
  ['@angular/router Router', 'events'],
  ['@angular/cdk/layout BreakpointObserver', 'observe'],
  ['@ngrx/store Store', 'select'],
  ['@ngxs/store Store', 'select'],
  ['@ngx-translate/core TranslateService', 'onLangChange'],
]);

/** The name of the class that a field or parameter is injected as. */
function injectedClass(model: Model, node: Node): Node | undefined {
  const slot = slotOf(model, node);
  if (!slot) return undefined;
  const type = slot.variable ? typeOfVariable(model, slot.variable) : annotationOf(model, slot);
  if (type?.type === T.TSTypeReference && nameOfType(type) && isInjected(type)) return type.typeName;
  const initial = initialOf(model, slot);
  return initial?.type === T.CallExpression && lastName(initial.callee) === 'inject' ? initial.arguments[0] : undefined;
}

const isInjected = (type: Node): boolean =>
  closest(type, (at) => at.type === T.MethodDefinition && at.kind === 'constructor') !== undefined;

/** Whether `service.member` is a stream of an injected service that outlives the component. */
function isServiceStream(model: Model, service: Node, member: string, isCalled: boolean): boolean {
  const name = injectedClass(model, service);
  if (
    !name ||
    new RegExp(String.raw`[pP]roviders\s*:\s*\[[^\]]*\b${(lastName(name) ?? '').replaceAll('$', '\\$')}\b`).test(
      model.text,
    )
  )
    return false;
  const imported = importOf(model, name);
  if (LIBRARY_STREAMS.get(`${imported?.source ?? ''} ${imported?.name ?? ''}`) === member) return true;
  // What a method returns is as likely to be one request, which completes.
  if (isCalled) return false;
  const declared = variableOf(model, name)?.defs[0]?.node;
  if (isClass(declared)) return isSingletonClass(model, declared);
  return imported !== undefined && (isOwnModule(imported.source) || /\.service$/.test(imported.source));
}

function isLongLivedResult(model: Model, node: TSESTree.CallExpression): boolean {
  const name = lastName(node.callee) ?? '';
  const [argument] = node.arguments;
  if (/^(?:\$|jQuery|fromEvent)$/.test(name)) return argument !== undefined && isLongLivedSource(model, argument);
  if (name === 'matchMedia' || (name === 'getInstance' && !argument)) return true;
  const call = asMethodCall(node);
  if (!call) return false;
  if (name === 'pipe' || name === 'asObservable') return isLongLivedSource(model, call.object);
  return isServiceStream(model, call.object, name, true);
}

/** Whether something that can be listened to outlives any one component. */
export function isLongLivedSource(model: Model, source: Node): boolean {
  const node = valueOf(model, source);
  if (node.type === T.CallExpression && isLongLivedResult(model, node)) return true;
  if (node.type === T.MemberExpression) {
    const key = keyOf(node) ?? '';
    if (unwrap(node.object).type === T.ThisExpression && APPLICATION_MEMBERS.test(key)) return true;
    if (key === 'ownerDocument' || isServiceStream(model, node.object, key, false)) return true;
    const owner = valueOf(model, node.object);
    if (owner.type === T.CallExpression && lastName(owner.callee) === 'getInstance') return true;
  }
  const slot = objectOf(model, source);
  if (!slot || slot.kind === 'entry') return false;
  if (rootOf(slot).kind === 'global') return true;
  // A module variable that is assigned again and again is a socket or a player that comes and goes.
  return isLongLived(model, slot) && writesOf(model, slot).every(({ fn }) => !fn);
}
