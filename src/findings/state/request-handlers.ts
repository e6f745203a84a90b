import { nameOfFunction, slotHolding, usesOfFunction } from '../../model/calls.js';
import { isExportedValue } from '../../model/declarations.js';
import { decoratorName, decoratorsOf } from '../../model/decorators.js';
import { placeOf } from '../../model/file-roles.js';
import { perItem } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { exportNamesOf } from '../../model/modules.js';
import { bindingOf, parametersOf } from '../../model/parameters.js';
import { slotOf } from '../../model/slots.js';
import {
  asMethodCall,
  callTaking,
  type FunctionNode,
  keyOf,
  lastName,
  type Node,
  T,
  type TSESTree,
  userOf,
} from '../../model/syntax.js';
import { mentionsOf, variableOf } from '../../model/variables.js';
import { wordsOf } from '../../model/words.js';
import { type Framework, FRAMEWORKS } from './frameworks.js';

export interface Handler {
  readonly fn: FunctionNode;
  readonly framework: Framework;
  /** Its verb, route and names, as words: what it says it is for. */
  readonly purpose: string;
  /** The parameters that belong to the request. */
  readonly parameters: readonly Node[];
}

/** Everything by which a framework could know a function. */
interface Marks {
  readonly takers: string[];
  readonly exports: string[];
  readonly routes: string[];
}

/** Most files serve no requests, and are passed over on this test alone. */
const SERVER_WORDS =
  /\breq\b|request(?:, ?_?(?:re|h\b|next)|\.(?:headers|json|url|cookies|formData))|\bctx\.(?:req|header|cookies|get\()|getServerSideProps|(?:function|const) (?:GET|POST|PUT|PATCH|DELETE|loader|action|handler|lambdaHandler|onRequest)|exports\.\w*andler|ExecutionContext|Request(?:Event)?[,)]|H3Event|[eE]ventHandler\(|Middleware\(|['"](?:use server|@nestjs|@sveltejs\/kit|express|@?fastify|@?hono|@?koa|elysia|next\/server)|[sS]erve(?:r)?\(|\bfetch(?:\(\w+(?:[,:] |\) \{)|: )/;
const SERVER_FILES = /server|^(?:page|layout)\./;
/** First parameters of functions that only share a handler's name, such as an HTTP client's `GET(url)`. */
const NO_REQUEST = /^(?:url|path|endpoint|callback|cb|listener)\b/;
const ITERATING = /^(?:forEach|map|flatMap|filter|find\w*|some|every|reduce|sort|then)$/;

const ROWS = Object.values(FRAMEWORKS);

const routeOf = (call: Node): string[] => {
  const [first] = 'arguments' in call ? call.arguments : [];
  return first?.type === T.Literal && typeof first.value === 'string' ? [first.value] : [];
};

/** Follows a function outwards through wrappers, variables and literals, to what takes or exports it. */
function collectMarks(model: Model, value: Node, marks: Marks, suffix = '', hops = 0): void {
  if (hops > 4) return;
  const user = userOf(value);
  const call = callTaking(value);
  if (call) {
    const name = lastName(call.callee) ?? '';
    if (suffix !== '') marks.exports.push(name + suffix);
    else if (takesHandlers(call)) marks.takers.push(name);
    marks.routes.push(...routeOf(call));
    if (!asMethodCall(call) || name === 'handler') collectMarks(model, call, marks, suffix, hops + 1);
  } else if (user.type === T.Property && suffix === '') {
    const key = keyOf(user) ?? '';
    if (isExportedValue(model, value) && userOf(user.parent).type === T.AssignmentExpression) marks.exports.push(key);
    collectMarks(model, user.parent, marks, /^(?:pre)?handler$/i.test(key) ? '' : `.${key}`, hops + 1);
  } else if (user.type === T.ExportDefaultDeclaration) {
    marks.exports.push(`default${suffix}`);
  } else if (user.type === T.AssignmentExpression) {
    const target = slotOf(model, user.left);
    if (target?.parent?.kind === 'exports') marks.exports.push(target.name + suffix);
  } else if (user.type === T.VariableDeclarator) {
    const variable = variableOf(model, user.id);
    if (!variable || variable.identifiers[0] !== user.id) return;
    marks.exports.push(...exportNamesOf(model, variable).map((name) => name + suffix));
    for (const mention of mentionsOf(model, variable)) collectMarks(model, mention, marks, suffix, hops + 1);
  }
}

/** `get` and `use` are also methods of HTTP clients and caches, whose callbacks are no handlers. */
function takesHandlers(call: TSESTree.CallExpression | TSESTree.NewExpression): boolean {
  const method = asMethodCall(call);
  if (!method || !/^(?:get|post|put|patch|delete|all|use|options|head|addHook)$/.test(method.method)) return true;
  const [route] = routeOf(call);
  if (method.method === 'addHook') return /^(?:on(?:Request|Send|Response|Error)|pre[A-Z]\w+)$/.test(route ?? '');
  const receiver = wordsOf(lastName(method.object) ?? '');
  if (/\b(?:https?|client|axios|request|response|passport)$/.test(receiver)) return false;
  return /^[/*]/.test(route ?? '') || /\b(?:app|router|routes?|server|api|fastify)$/.test(receiver);
}

function marksOf(model: Model, fn: FunctionNode): Marks {
  const marks: Marks = { takers: [], exports: [], routes: [] };
  const slot = slotHolding(model, fn);
  if (fn.type === T.FunctionDeclaration && slot?.variable) marks.exports.push(...exportNamesOf(model, slot.variable));
  collectMarks(model, fn, marks);
  if (!slot || userOf(fn).type === T.VariableDeclarator) return marks;
  for (const use of usesOfFunction(model, fn)) {
    const bound = asMethodCall(userOf(userOf(use)));
    collectMarks(model, bound?.method === 'bind' ? bound.call : use, marks, '', 1);
  }
  return marks;
}

const isInUse = perItem((model, { signs, files }: Framework): boolean => {
  const { folder, name } = placeOf(model);
  return (!signs && !files) || files?.test(`${folder}/${name}`) === true || signs?.test(model.text) === true;
});

function spellingOf(parameter: Node): string {
  const binding = bindingOf(parameter);
  if (binding.type === T.ObjectPattern) return `{${binding.properties.map(keyOf).join()}}`;
  return lastName(binding)?.replace(/^_+/, '') ?? '';
}

function asHandler(model: Model, fn: FunctionNode): Handler | undefined {
  const parameters = parametersOf(fn).filter(
    (parameter, index) => index > 0 || !/^err(?:or)?$/.test(spellingOf(parameter)),
  );
  const [first] = parameters;
  if (!first || (fn.parent.type === T.MethodDefinition && fn.parent.kind === 'constructor')) return undefined;
  const signature = parameters.map(spellingOf).join();
  if (NO_REQUEST.test(signature) || ITERATING.test(asMethodCall(callTaking(fn) ?? fn)?.method ?? '')) return undefined;
  const binding = bindingOf(first);
  const annotation = 'typeAnnotation' in binding ? binding.typeAnnotation : undefined;
  const type = annotation ? model.textOf(annotation).replace(/^:\s*/, '') : '';
  const decorators = decoratorsOf(fn.parent);
  const { takers, exports, routes } = marksOf(model, fn);
  const verbs = decorators.map(decoratorName);
  const matches = (pattern: RegExp | undefined, names: readonly string[]): boolean =>
    pattern !== undefined && names.some((name) => pattern.test(name));
  const isAdded = [...takers, ...exports, ...verbs].some((name) => model.settings.requestHandlers.includes(name));
  const framework =
    ROWS.find(
      (row) =>
        (matches(row.decoratedBy, verbs) ||
          matches(row.takenBy, takers) ||
          matches(row.exportedAs, exports) ||
          row.signature?.test(signature) === true ||
          row.typedAs?.test(type) === true) &&
        isInUse(model, row),
    ) ?? (isAdded ? { parameters: 2 } : undefined);
  if (!framework) return undefined;
  const names = [...verbs, ...takers, ...exports, nameOfFunction(model, fn) ?? ''];
  const purpose = wordsOf(
    [...names, ...routes, ...decorators.flatMap(({ expression }) => routeOf(expression))].join(' '),
  );
  return { fn, framework, purpose, parameters: parameters.slice(0, framework.parameters) };
}

/** The functions of a file that are called once for each request. */
export function handlersIn(model: Model): Map<Node, Handler> {
  const handlers = new Map<Node, Handler>();
  const mayServe =
    model.settings.requestHandlers.length > 0 ||
    SERVER_FILES.test(placeOf(model).name) ||
    SERVER_WORDS.test(model.text);
  if (!mayServe || /^['"]use client['"]/m.test(model.text)) return handlers;
  for (const type of [T.FunctionDeclaration, T.FunctionExpression, T.ArrowFunctionExpression] as const) {
    for (const fn of model.nodes(type)) {
      const handler = asHandler(model, fn);
      if (handler) handlers.set(fn, handler);
    }
  }
  return handlers;
}
