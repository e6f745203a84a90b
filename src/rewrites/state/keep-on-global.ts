import { sep } from 'node:path';
import { isFixedLiteral } from '../../model/inert.js';
import { runsOnce } from '../../model/lifetimes.js';
import { mayRunAtLoad } from '../../model/load-time.js';
import { type Model, scriptAround, spansInside } from '../../model/model.js';
import { importOf, isOwnModule } from '../../model/modules.js';
import {
  callTaking,
  contains,
  endOf,
  functionAround,
  isFunction,
  lastName,
  methodCallOn,
  type Node,
  startOf,
  statementAround,
  T,
  type TSESTree,
  userOf,
  wrapped,
} from '../../model/syntax.js';
import {
  functionDeclaring,
  initOf,
  isReassigned,
  mentionsOf,
  type Variable,
  variableOf,
  variablesIn,
} from '../../model/variables.js';
import { exportsOf } from '../../project/exports/own-exports.js';
import { stemOf } from '../../project/files.js';
import { isAside } from '../../project/roles.js';
import { importersOf } from '../../project/search.js';
import { between, type Edit, insertAfter, insertBefore, replace } from '../edits.js';
import { linesBefore } from '../layout.js';
import { numbered } from '../names.js';
import { needSurvey, refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { fits, styleOf } from '../style.js';
import { type Place, shown } from '../survey.js';
import { braced } from './lists.js';
import { isWritten } from './readers.js';

const capitalised = (word: string): string => word.replace(/^[\W_]*(.)/, (_, letter: string) => letter.toUpperCase());

/** `new Client().use(plugin)` sets the client up, so all of it has to run once. */
const chainFrom = (node: Node): Node => {
  const call = methodCallOn(node)?.call;
  return call ? chainFrom(call) : node;
};

/** Whether a use sets the client up while a module loads, which a reload would then do to the same client again. */
function setsUp({ model, node }: Place): boolean {
  if (!mayRunAtLoad(model, node)) return false;
  const user = userOf(node);
  if (user.type === T.MemberExpression) {
    return isWritten({ node: user }) || methodCallOn(node) !== undefined || setsUp({ model, node: user });
  }
  const call = callTaking(user.type === T.Property ? user.parent : node);
  const source = call && importOf(model, call.callee)?.source;
  // A library that wraps the client, as `drizzle(client)` does, gives a new wrapper.
  return (
    call !== undefined && (source === undefined || isOwnModule(source) || userOf(call).type === T.ExpressionStatement)
  );
}

function refuseRepeatedSetUp(context: RewriteContext, made: Node, variable: Variable | undefined, label: string): void {
  const { model, project } = context;
  const survey = needSurvey(context, `other files may use the global that would hold \`${label}\``);
  const offers = exportsOf(model).filter(
    ({ node }) => node === made || (variable && variableOf(model, node) === variable),
  );
  // No development server loads a seed script or a test.
  const isScript = (file: Model): boolean =>
    isAside(project, file) || (exportsOf(file).length === 0 && importersOf(project, file.path).length === 0);
  const imported = offers.flatMap(({ name }) => survey.usesOfExport(model, name)).filter((use) => !isScript(use.model));
  const own = [made, ...(variable ? mentionsOf(model, variable) : [])].map((node) => ({ model, node }));
  const use = [...own, ...imported].find(setsUp);
  if (use) refuse(`${shown(use.model.path)} sets \`${label}\` up at load, and would do so again to the kept client`);
  if (/\b(?:meta|module)\.(?:hot|webpackHot)\b/.test(model.text)) refuse('the file handles hot reload itself');
  const test = survey
    .filesMatching(/\b(?:resetModules|isolateModules(?:Async)?)\b|\bdelete require\.cache\b/)
    .find((other) => survey.dependsOn(other, model));
  if (test) refuse(`${shown(test.path)} loads modules afresh, and may count on a new \`${label}\``);
}

/** A kept client would go on using the variables of the module's first load. */
function refuseCaptured(model: Model, node: Node, seen = new Set<Variable>()): void {
  for (const { variable, node: mention } of variablesIn(model, node)) {
    if (seen.has(variable) || functionDeclaring(variable) || importOf(model, mention)) continue;
    seen.add(variable);
    const init = initOf(variable);
    const isObject = init !== undefined && /^(?:New|Array|Object)Expression$/.test(init.type);
    const isShared =
      isObject && mentionsOf(model, variable).some((other) => other !== mention && functionAround(other));
    const isChanged =
      isShared && !(isFixedLiteral(model, init) && init.type === T.ObjectExpression && !isUpdated(model, variable));
    if (isReassigned(variable) || isChanged)
      refuse(`the kept client would hold on to the first load's \`${variable.name}\``);
    if (init) refuseCaptured(model, init, seen);
  }
}

const isUpdated = (model: Model, variable: Variable): boolean =>
  mentionsOf(model, variable).some((mention) => {
    let use = mention;
    while (userOf(use).type === T.MemberExpression) use = userOf(use);
    return isWritten({ node: use }) || userOf(use).type === T.CallExpression;
  });

/** `__db`, or `__billingDb` where another file has a `db` of its own: the two would otherwise get one client. */
function keyFor(context: RewriteContext, name: string): string {
  const { model } = context;
  const survey = needSurvey(context, 'other files may use the same global');
  const keyAt = (path: string, depth: number): string => {
    const parts = [...path.split(sep).slice(0, -1), stemOf(path)].slice(depth === 0 ? Infinity : -depth);
    const [first, ...rest] = [...parts.flatMap((part) => part.match(/[A-Za-z\d]+/g) ?? []), name];
    return `__${first}${rest.map(capitalised).join('')}`;
  };
  const rivals = survey
    .filesMatching(
      new RegExp(
        String.raw`\b(?:const|let|var)\s+${name.replaceAll('$', '\\$')}\b|\bexport default (?:new|\w+\()|\bexports = `,
      ),
    )
    .filter((other) => other.path !== model.path && madeAtLoad(other).some((made) => nameFor(other, made) === name));
  const depths = Array.from({ length: model.path.split(sep).length }, (_, depth) => depth);
  const depth = depths.find((each) => rivals.every(({ path }) => keyAt(path, each) !== keyAt(model.path, each)));
  if (depth === undefined) refuse(`another file of the same name has a \`${name}\` too`);
  return numbered(
    keyAt(model.path, depth),
    (key) => survey.otherMentioning(key, []) !== undefined || model.text.includes(key),
  );
}

const madeAtLoad = (model: Model): Node[] =>
  [...model.nodes(T.NewExpression), ...model.nodes(T.CallExpression)].filter(
    (made) => runsOnce(model, made) && lastName(made.callee) !== 'require',
  );

const declaratorAround = (model: Model, node: Node): TSESTree.VariableDeclarator | undefined =>
  model.nodes(T.VariableDeclarator, statementAround(node)).find((declarator) => contains(declarator, node));

function nameFor(model: Model, made: Node): string {
  const id = declaratorAround(model, made)?.id;
  return id?.type === T.Identifier ? id.name : 'client';
}

/** In a function, `process.env.URL` no longer has the type that a check above has narrowed it to. */
function refuseMoved(model: Model, made: Node): void {
  if (model.nodes(T.AwaitExpression, made).length > 0) refuse('what makes it has to be awaited');
  const tests = [
    ...model.nodes(T.IfStatement).map(({ test }) => test),
    ...model.nodes(T.ConditionalExpression).map(({ test }) => test),
    ...model
      .nodes(T.LogicalExpression)
      .filter((node) => contains(node, made))
      .map(({ left }) => left),
    ...model.nodes(T.ExpressionStatement),
  ].filter((test) => endOf(test) <= startOf(made) && runsOnce(model, test));
  const isInBranch = tests.some((test) => contains(statementAround(made), test));
  const read = [
    ...model.nodes(T.MemberExpression, made),
    ...variablesIn(model, made)
      .map(({ node }) => node)
      .filter((node) => importOf(model, node)),
  ]
    .filter((node) => userOf(node).type !== T.MemberExpression && wrapped(node) === node)
    .map((node) => model.textOf(node));
  if (isInBranch || read.some((text) => tests.some((test) => model.textOf(test).includes(text)))) {
    refuse('its arguments may rely on a type that a check above has narrowed');
  }
}

/** The type of `create()`, where that is a function of this file with one signature and no type parameters. */
function typeOfOwnCall(model: Model, made: Node): string | undefined {
  const variable = made.type === T.CallExpression ? variableOf(model, made.callee) : undefined;
  const fn = variable?.defs.length === 1 ? initOf(variable) : undefined;
  return variable && isFunction(fn) && !fn.typeParameters ? `ReturnType<typeof ${variable.name}>` : undefined;
}

function typedEdits(context: RewriteContext, made: Node, name: string, key: string, type: Node | undefined): Edit[] {
  const { model } = context;
  const home = context.freshName(`globalFor${capitalised(name)}`);
  const { eol, indent, semi } = styleOf(model);
  const orBroken = (line: string, ...broken: string[]): string =>
    fits(styleOf(model), line) ? line : broken.join(eol);
  const declared = (held: string): string => {
    const type = braced(model, [`${key}?: ${held}`]);
    if (!scriptAround(model, made)?.isTypeScript) return `const ${home} = /** @type {${type}} */ (globalThis)${semi}`;
    const head = `const ${home} = globalThis as `;
    return orBroken(head + type + semi, `${head}{`, `${indent}${key}?: ${held}${semi}`, `}${semi}`);
  };
  const above = (lines: string[]): Edit => linesBefore(model, statementAround(made), [...lines, '']);
  const held = type ? model.textOf(type) : typeOfOwnCall(model, made);
  if (held !== undefined)
    return [above([declared(held)]), insertBefore(made, `(${home}.${key} ??= `), insertAfter(made, ')')];
  refuseMoved(model, made);
  const create = context.freshName(`create${capitalised(name)}`);
  const [head, body] = [`const ${create} = () =>`, model.textOf(made) + semi];
  const maker = body.includes('\n') ? `${head} ${body}` : orBroken(`${head} ${body}`, head, indent + body);
  return [above([maker, declared(`ReturnType<typeof ${create}>`)]), replace(made, `(${home}.${key} ??= ${create}())`)];
}

/** `const db = new Client()` becomes `const db = (globalThis.__db ??= new Client())`, which a hot reload finds again. */
export function keepOnGlobal(node: Node, context: RewriteContext): Rewrite {
  const { model } = context;
  const made = chainFrom(node);
  const [statement, declarator] = [statementAround(made), declaratorAround(model, made)];
  const variable = declarator && variableOf(model, declarator.id);
  if (
    !model.statements.includes(statement) ||
    functionAround(made) ||
    !runsOnce(model, made) ||
    /Class/.test(model.nodes(T.ClassBody, statement)[0]?.type ?? '')
  ) {
    refuse('it is not made by a plain statement at the top of its module');
  }
  if (
    startOf(statement) === startOf(made) ||
    (declarator && (!variable || isReassigned(variable) || declarator.parent.declarations.length > 1))
  ) {
    refuse('it is not kept in a constant of its own');
  }
  if (spansInside(model.comments, between(startOf(statement), startOf(made))).length > 0)
    refuse('a comment stands inside its declaration');
  if (model.scopes.scopes.some(({ set }) => set.get('globalThis')?.defs.length))
    refuse('the file has a `globalThis` of its own');
  const name = nameFor(model, made);
  refuseCaptured(model, made);
  refuseRepeatedSetUp(context, made, variable, name);
  const key = keyFor(context, name);
  const type = declarator?.init === made ? declarator.id.typeAnnotation?.typeAnnotation : undefined;
  return {
    summary: `Keep \`${name}\` on \`globalThis\`, where a hot reload finds it. A change to its options then needs a restart.`,
    edits: needSurvey(context, 'it may be type-checked').isTypeChecked(model)
      ? typedEdits(context, made, name, key, type)
      : [insertBefore(made, `(globalThis.${key} ??= `), insertAfter(made, ')')],
  };
}
