// Turns the little TypeScript that src/runtime/core uses into JavaScript whose types are JSDoc comments.
import ts from 'typescript';

const oneLine = (node) => node.getText().replace(/\s+/g, ' ').replace(/\( /g, '(').replace(/, \)/g, ')');

function templatesOf({ typeParameters = [] }) {
  return typeParameters.map(({ name, constraint, default: fallback }) => {
    const named = fallback ? `[${name.text}=${oneLine(fallback)}]` : name.text;
    return `@template ${constraint ? `{${oneLine(constraint)}} ` : ''}${named}`;
  });
}

function tagOfParameter({ name, type, questionToken, initializer }) {
  if (name.getText() === 'this') return `@this {${oneLine(type)}}`;
  return `@param {${oneLine(type)}} ${questionToken || initializer ? `[${name.getText()}]` : name.getText()}`;
}

function tagsOf(node) {
  if (ts.isInterfaceDeclaration(node)) {
    const members = node.members.map((member) => `  ${oneLine(member).replace(/;$/, ',')}`);
    return [...templatesOf(node), '@typedef {{', ...members, `}} ${node.name.text}`];
  }
  if (ts.isVariableStatement(node)) {
    const [{ type }] = node.declarationList.declarations;
    return type ? [`@type {${oneLine(type)}}`] : [];
  }
  if (ts.isClassDeclaration(node)) return templatesOf(node);
  if (!ts.isFunctionLike(node) || ts.isArrowFunction(node)) return [];
  const returns = node.type && node.type.kind !== ts.SyntaxKind.VoidKeyword ? [`@returns {${oneLine(node.type)}}`] : [];
  return [...templatesOf(node), ...node.parameters.filter(({ type }) => type).map(tagOfParameter), ...returns];
}

/** The node's doc comment with its types added, as `[start, end, text]`. */
function commentOf(node) {
  const [tags, doc] = [tagsOf(node), node.jsDoc?.at(-1)];
  if (tags.length === 0) return [];
  const lines = doc ? [doc.comment, ...tags] : tags;
  const text = lines.length === 1 ? `/** ${lines[0]} */` : `/**\n${lines.map((line) => ` * ${line}\n`).join('')} */`;
  return [[(doc ?? node).getStart(), node.getStart(), `${text}\n`]];
}

const cast = (node, type) => [
  [node.getStart(), node.getStart(), `/** @type {${type}} */ (`],
  [node.end, node.end, ')'],
];

/** The edits that take a node's own type syntax out. */
function erasuresOf(node) {
  if (ts.isInterfaceDeclaration(node)) return [[node.getStart(), node.end, '']];
  if (ts.isAsExpression(node)) return [[node.expression.end, node.end, ''], ...cast(node, oneLine(node.type))];
  if (ts.isParameter(node) && node.name.getText() === 'this') return [[node.getStart(), node.end + 1, '']];
  const list = node.typeParameters ?? node.typeArguments;
  const modifiers = (node.modifiers ?? []).filter((modifier) => /^(?:private|readonly)$/.test(modifier.getText()));
  return [
    ...modifiers.map((modifier) => [modifier.getStart(), modifier.end, '']),
    ...(list ? [[list.pos - 1, list.end + 1, '']] : []),
    ...(node.typeArguments ? cast(node, `${node.expression.getText()}<${list.map(oneLine).join(', ')}>`) : []),
    ...(node.type ? [[node.type.pos - (node.questionToken ? 2 : 1), node.type.end, '']] : []),
  ];
}

export function withJsDocTypes(code) {
  const edits = [];
  const visit = (node) => {
    if (ts.isTypeNode(node) || ts.isTypeParameterDeclaration(node)) return;
    const own = [...commentOf(node), ...erasuresOf(node)];
    edits.push(...own);
    const isErased = own.some(([start, end]) => start === node.getStart() && end >= node.end);
    if (!isErased) ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('helper.ts', code, 'esnext', true));
  let [result, at] = ['', 0];
  for (const [start, end, text] of edits.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    result += code.slice(at, start) + text;
    at = end;
  }
  return result + code.slice(at);
}
