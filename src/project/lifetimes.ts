import { factOf, GLOBAL } from '../libraries/lookup.js';
import { writesOf } from '../model/accesses.js';
import { returnedBy } from '../model/calls.js';
import { annotationOf, declarationOf, initialOf } from '../model/declarations.js';
import { decoratorsOf } from '../model/decorators.js';
import { isSingletonClass, lifetimeOf } from '../model/lifetimes.js';
import type { Model } from '../model/model.js';
import { importOf, isOwnModule, requiredModule } from '../model/modules.js';
import { choicesOf, parameterPlace, valuesGivenTo } from '../model/origins.js';
import { rootOf, type Slot, slotOf, thisAt, variableSlot } from '../model/slots.js';
import {
  asMethodCall,
  callTaking,
  closest,
  isClass,
  keyOf,
  type Node,
  T,
  type TSESTree,
  unwrap,
  userOf,
} from '../model/syntax.js';
import { destructuredFrom, functionDeclaring, type Variable, variableOf } from '../model/variables.js';
import { argumentsFor, callsOf } from './callers.js';
import { isComponent } from './components.js';
import { type Question, remembered } from './memo.js';
import { originsOf, repeats } from './origins.js';
import type { Project } from './project.js';
import { importersOf, modelsAt } from './search.js';
import { decoratorOption } from './templates.js';
import { isLost, nodesOf } from './value.js';
import { codeBehind, factAt, functionsBehind, valuesOf } from './values.js';

/** Whether the project shows a place running, and nothing that runs it twice. */
export const runsJustOnce: Question<Node, boolean> = remembered(false, (project: Project, node: Node): boolean => {
  let isReached = false;
  for (const origin of originsOf(project, node)) {
    if (repeats(origin)) return false;
    isReached = true;
  }
  return isReached;
});

/** Whether a list of providers gives each request or component an instance of its own. */
function isProvidedAnew(project: Project, model: Model, owner: Node, isRoot: boolean): boolean {
  const names = (node: Node | null): boolean => node !== null && codeBehind(project, node).includes(owner);
  return model.nodes(T.Property).some((property) => {
    const [key, { value, parent }] = [keyOf(property), property];
    if (key === 'useClass') return /\bscope:\s*Scope\.(?:REQUEST|TRANSIENT)/.test(model.textOf(parent)) && names(value);
    const host = closest(property, isClass);
    const isListed =
      /^(?:viewP|p)roviders$/.test(key ?? '') && value.type === T.ArrayExpression && value.elements.some(names);
    return !isRoot && isListed && host !== undefined && isComponent(project, host);
  });
}

/** How an injector provides a class, if one does. */
export const providedAs: Question<Node, 'each' | 'one' | undefined> = remembered(
  undefined,
  (project: Project, owner: Node) => {
    const model = project.modelOf(owner);
    const [how] = decoratorsOf(owner).flatMap(
      ({ expression }) => factAt(project, expression, (facts) => facts.provides) ?? [],
    );
    if (how !== 'one' || !isClass(owner)) return how;
    // A provider that injects the request is request-scoped without saying so.
    if (/@Inject\((?:REQUEST|CONTEXT)\)/.test(model.textOf(owner))) return 'each';
    const listers = importersOf(project, model.path).filter((path) =>
      /[pP]roviders\s*:/.test(project.codebase?.files.textOf(path) ?? ''),
    );
    const isRoot = decoratorOption(model, owner, 'providedIn') !== undefined;
    const models = [model, ...modelsAt(project, listers.slice(0, 10))];
    return models.some((other) => isProvidedAnew(project, other, owner, isRoot)) ? 'each' : 'one';
  },
);

/** Whether some instance of a class lives as long as the program. */
export const hasLastingInstance: Question<Node, boolean> = remembered(
  false,
  (project: Project, owner: Node): boolean => {
    const provided = providedAs(project, owner);
    if (provided) return provided === 'one';
    if (isSingletonClass(project.modelOf(owner), owner)) return true;
    if (isClass(owner) && isComponent(project, owner)) return false;
    return callsOf(project, owner)
      .slice(0, 10)
      .some((site) => isKept(project, site) || runsJustOnce(project, site));
  },
);

function isKept(project: Project, site: Node): boolean {
  const [model, user] = [project.modelOf(site), userOf(site)];
  const target = user.type === T.AssignmentExpression ? slotOf(model, user.left) : undefined;
  return target !== undefined && target.kind !== 'entry' && lifetimeOf(model, target) === 'process';
}

/** Whether a slot lives as long as the program, also as a field of a shared object or a variable of a run-once function. */
export function slotLasts(project: Project, model: Model, slot: Slot): boolean {
  const [lifetime, { variable, owner, kind }] = [lifetimeOf(model, slot), rootOf(slot)];
  if (lifetime === 'process' || lifetime === 'component' || lifetime === 'call') return lifetime === 'process';
  const maker = variable ? functionDeclaring(variable) : owner;
  if (!maker) return false;
  return kind === 'instance' ? hasLastingInstance(project, maker) : runsJustOnce(project, maker);
}

function variableLasts(project: Project, model: Model, variable: Variable): boolean {
  if (variable.defs[0]?.parent?.type === T.ImportDeclaration) return true;
  if (lifetimeOf(model, variableSlot(model, variable)) === 'process') return true;
  const [place, taken] = [parameterPlace(variable), destructuredFrom(variable)];
  const given = place && !callTaking(place.fn) ? argumentsFor(project, place.fn, place.index) : [];
  if ([...given, ...valuesGivenTo(model, variable), taken?.from ?? []].flat().some((value) => lasts(project, value)))
    return true;
  const maker = functionDeclaring(variable);
  return !place && maker !== undefined && !isComponent(project, maker) && runsJustOnce(project, maker);
}

/** `this.$bus` in a Vue component: what is not one of Vue's own members was put on its prototype by a plugin. */
function isAddedToVue(project: Project, node: TSESTree.MemberExpression): boolean {
  const isOwn = /^\$(?:el|refs|parent|children|data|props|attrs|listeners|slots|scopedSlots|options|route|vnode)$/;
  const key = keyOf(node) ?? '';
  if (!key.startsWith('$') || isOwn.test(key)) return false;
  return valuesOf(project, node).some((value) => value.kind === 'outside' && value.source.startsWith('vue'));
}

/** A class of the project that an Angular component injects, and does not provide, is as lasting as any import. */
function isServiceOutOfSight(project: Project, model: Model, slot: Slot): boolean {
  const [owner, declaration] = [slot.parent?.owner, declarationOf(model, slot)];
  const type = declaration?.type === T.TSParameterProperty ? annotationOf(model, slot) : undefined;
  if (!isClass(owner) || type?.type !== T.TSTypeReference || decoratorsOf(owner).length === 0) return false;
  const isOwn = isOwnModule(importOf(model, type.typeName)?.source ?? '');
  return isOwn && !decoratorOption(model, owner, 'providers') && valuesOf(project, type.typeName).every(isLost);
}

function memberLasts(project: Project, node: TSESTree.MemberExpression): boolean {
  const model = project.modelOf(node);
  const slot = slotOf(model, node);
  if (keyOf(node) !== undefined && (lasts(project, node.object) || isAddedToVue(project, node))) return true;
  if (slot && isServiceOutOfSight(project, model, slot)) return true;
  const given =
    slot && slot.kind !== 'entry'
      ? [initialOf(model, slot) ?? [], writesOf(model, slot).flatMap(({ value }) => value ?? [])].flat()
      : [];
  return given.some((value) => lasts(project, value));
}

function callLasts(project: Project, node: TSESTree.CallExpression): boolean {
  if (requiredModule(project.modelOf(node), node) !== undefined) return true;
  const gives = factAt(project, node, (facts) => facts.gives);
  const passed =
    gives === 'receiver' ? asMethodCall(node)?.object : gives === 'argument' ? node.arguments[0] : undefined;
  if (passed) return lasts(project, passed);
  // What a store's function gives is its one options object or set-up.
  const isStore = nodesOf(valuesOf(project, node.callee), 'made').some((code) => {
    const taker = callTaking(code);
    return taker !== undefined && factAt(project, taker, (facts) => facts.gives) === 'store';
  });
  return (
    isStore ||
    functionsBehind(project, node.callee).some((fn) =>
      returnedBy(project.modelOf(fn), fn).some((result) => lasts(project, result)),
    )
  );
}

/** Whether the object behind an expression may live as long as the program or page. */
export const lasts: Question<Node, boolean> = remembered(false, (project: Project, expression: Node): boolean => {
  const [model, node] = [project.modelOf(expression), unwrap(expression)];
  const choices =
    node.type === T.AssignmentExpression
      ? [node.left]
      : node.type === T.AwaitExpression
        ? [node.argument]
        : choicesOf(node);
  if (choices) return choices.some((choice) => lasts(project, choice));
  if (node.type === T.ThisExpression) {
    const self = thisAt(model, node);
    return self !== undefined && slotLasts(project, model, self);
  }
  if (node.type === T.NewExpression) return false;
  const values = valuesOf(project, node);
  const isTold = values.some((value) => {
    if (value.kind === 'instance') return providedAs(project, value.node) === 'one';
    return value.kind === 'outside' && factOf(value, ({ lasting }) => ({ lasting })) !== undefined;
  });
  if (isTold || node.type === T.ImportExpression) return true;
  if (node.type === T.MemberExpression) return memberLasts(project, node);
  if (node.type === T.CallExpression) return callLasts(project, node);
  const variable = variableOf(model, node);
  if (variable) return variableLasts(project, model, variable);
  return node.type === T.Identifier && values.some((value) => value.kind !== 'outside' || value.source === GLOBAL);
});
