import type { InstanceLookup } from '../../findings/state/instance-lookup.js';
import { isInert } from '../../model/inert.js';
import { isTypeScript, type Model, spansInside, walk } from '../../model/model.js';
import { parametersOf } from '../../model/parameters.js';
import {
  type ClassNode,
  contains,
  endOf,
  keyOf,
  type Node,
  type Span,
  startOf,
  T,
  type TSESTree,
} from '../../model/syntax.js';
import { between, type Edit, insertAfter, insertAt, remove, replace } from '../edits.js';
import { linesAfter, linesBefore, removeStatement, startsLine } from '../layout.js';
import { numbered } from '../names.js';
import { refuse, type Rewriter } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { checkCallers } from './inject-callers.js';
import { runsFirst } from './inject-order.js';

type Method = TSESTree.FunctionExpression;

const RESERVED =
  /^(?:arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|undefined|var|void|while|with|yield)$/;

/** The variable names in some nodes. Property names do not count, since a parameter cannot shadow them. */
function namesIn(model: Model, nodes: readonly Node[]): Set<string> {
  const names = new Set<string>();
  for (const root of nodes) {
    walk(model, root, (node) => {
      const { parent } = node;
      const isProperty = parent?.type === T.MemberExpression && parent.property === node && !parent.computed;
      if ((node.type === T.Identifier || node.type === T.JSXIdentifier) && !isProperty) names.add(node.name);
    });
  }
  return names;
}

/** `HTTPClient` gives `httpClient`. */
function parameterName(model: Model, wanted: string, scope: readonly Node[]): string {
  const last = /[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.exec(wanted)?.[0] ?? 'instance';
  const name = last.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (capitals) => capitals.toLowerCase());
  const taken = namesIn(model, scope);
  return numbered(name, (each) => taken.has(each) || RESERVED.test(each));
}

function appendParameter(model: Model, fn: Method, parameter: string): Edit {
  const last = fn.params.at(-1);
  if (last) {
    const gap = startsLine(model, startOf(last)) ? styleOf(model).eol + indentAt(model.text, startOf(last)) : ' ';
    return insertAfter(last, `,${gap}${parameter}`);
  }
  const head = between(fn.typeParameters ? endOf(fn.typeParameters) : startOf(fn), startOf(fn.returnType ?? fn.body));
  if (spansInside(model.comments, head).length > 0) refuse('a comment stands where the parameter would go');
  return insertAt(model.text.indexOf('(', startOf(head)) + 1, parameter);
}

/** The function of a method that can take one more parameter. */
function extensible(model: Model, member: TSESTree.MethodDefinition, owner: ClassNode): Method {
  const fn = member.value;
  if (member.kind === 'get' || member.kind === 'set') refuse('an accessor takes no further parameter');
  const isOverloaded = owner.body.body.some((other) => other !== member && keyOf(other) === keyOf(member));
  if (fn.type !== T.FunctionExpression || isOverloaded) refuse('it has overloads');
  if (fn.generator) refuse("a generator's body starts later than its parameters");
  if (fn.params.at(-1)?.type === T.RestElement) refuse('it has a rest parameter');
  const names = namesIn(model, [fn]);
  if (names.has('arguments') || names.has('eval')) refuse('it may count its arguments');
  if (/^['"]use strict/.test(model.textOf(fn.body.body[0] ?? fn.body))) refuse("'use strict' forbids a default");
  return fn;
}

const fieldsOf = (owner: ClassNode): TSESTree.PropertyDefinition[] =>
  owner.body.body.filter((member) => member.type === T.PropertyDefinition).filter((field) => !field.static);

/** `const clock = Clock.getInstance();` gives its name to the parameter. */
function ownDeclaration(model: Model, lookup: Node, fn: Method): { name: string; statement: Span } | undefined {
  const declarator = lookup.parent;
  if (declarator?.type !== T.VariableDeclarator || declarator.id.type !== T.Identifier) return undefined;
  const { id, parent: statement } = declarator;
  const isPlain = statement.kind === 'const' && statement.declarations.length === 1 && statement.parent === fn.body;
  if (!isPlain || id.typeAnnotation || spansInside(model.comments, statement).length > 0) return undefined;
  return namesIn(model, [...fn.params, lookup]).has(id.name) ? undefined : { name: id.name, statement };
}

function injectIntoMethod(model: Model, finding: InstanceLookup, member: TSESTree.MethodDefinition): Edit[] {
  const { node, owner, data } = finding;
  const fn = extensible(model, member, owner);
  const isConstructor = member.kind === 'constructor';
  if (!contains(fn.body, node) || !runsFirst(model, node, fn.body, owner, isConstructor)) {
    refuse('the lookup is not the first thing that runs, and a default would be');
  }
  // TypeScript may move field initialisers into the constructor, and so behind its parameters.
  if (isConstructor && isTypeScript(model) && !fieldsOf(owner).every(({ value }) => isInert(model, value))) {
    refuse('a field initialiser runs before the lookup');
  }
  checkCallers(model, finding, parametersOf(fn).length);
  const own = ownDeclaration(model, node, fn);
  const name = own?.name ?? parameterName(model, data.slot, [fn]);
  return [
    appendParameter(model, fn, `${name} = ${model.textOf(node)}`),
    own ? removeStatement(model, own.statement) : replace(node, name),
  ];
}

/** `clock = Clock.getInstance();` stays declared where it is, and the constructor fills it. */
function injectIntoField(model: Model, finding: InstanceLookup, field: TSESTree.PropertyDefinition): Edit[] {
  const { node, owner } = finding;
  const key = keyOf(field);
  if (field.value !== node || key === undefined || field.key.type === T.Literal)
    refuse('the field is more than the lookup');
  if (owner.superClass) refuse("the base class's constructor runs before the lookup");
  const fields = fieldsOf(owner);
  if (!fields.every((other) => other === field || isInert(model, other.value)))
    refuse('another field initialiser has effects');
  const method = owner.body.body.findLast(
    (member) => member.type === T.MethodDefinition && member.kind === 'constructor',
  );
  const fn = method?.type === T.MethodDefinition ? extensible(model, method, owner) : undefined;
  if (fn?.params.some((parameter) => /[=({[]/.test(model.textOf(parameter))))
    refuse('a parameter has a default or a pattern');
  if (fn && [...namesIn(model, [node])].some((name) => namesIn(model, fn.params).has(name)))
    refuse('a parameter hides the singleton');
  checkCallers(model, finding, fn ? parametersOf(fn).length : 0);

  const { semi, indent } = styleOf(model);
  const name = parameterName(model, key.replace(/^_+/, ''), fn ? [fn, node] : [node]);
  const [parameter, store] = [`${name} = ${model.textOf(node)}`, `this.${key} = ${name}${semi}`];
  const initialiser = between(endOf(field.typeAnnotation ?? field.key), endOf(node));
  if (model.textOf(between(startOf(initialiser), startOf(node))).trim() !== '=')
    refuse('the field is not plainly written');
  if (semi === '' && /^(?:get|set|static|async)$/.test(key)) refuse('the bare field would read as a modifier');
  if (!fn) {
    const added = linesAfter(model, fields.at(-1) ?? field, [`constructor(${parameter}) {`, indent + store, '}']);
    return [remove(initialiser), { ...added, text: styleOf(model).eol + added.text }];
  }
  const [first] = fn.body.body;
  const isApart = first && startsLine(model, startOf(first)) && /^[\w$]/.test(model.textOf(first));
  const filling = isApart
    ? linesBefore(model, first, [store])
    : insertAt(startOf(fn.body) + 1, ` this.${key} = ${name}; `);
  return [remove(initialiser), appendParameter(model, fn, parameter), filling];
}

export const injectInstance: Rewriter<InstanceLookup> = (finding, { model }) => {
  const { member, data, isRepeated } = finding;
  if (isRepeated) refuse(`\`${data.slot}\` is looked up again later, which may give another instance`);
  const edits =
    member.type === T.MethodDefinition
      ? injectIntoMethod(model, finding, member)
      : injectIntoField(model, finding, member);
  return {
    summary: `Take \`${data.slot}\` as a last parameter that defaults to the lookup. Callers stay as they are.`,
    edits,
  };
};
