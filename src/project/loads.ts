import { perModel } from '../model/memo.js';
import { type Model, walk } from '../model/model.js';
import { asMethodCall, type Call, lastName, type Node, T, unwrap } from '../model/syntax.js';
import { valueOf } from '../model/variables.js';

/** A place where a file names another module. */
export interface Load {
  /**
   * - `clause`: an `import` or `export ... from` statement, or `import('x')` in a type.
   * - `value` and `promise`: an expression that gives the module, at once or later.
   * - `mock`: a test puts something else in the module's place.
   * - `opaque`: a glob or a loader whose result cannot be followed.
   */
  readonly kind: 'clause' | 'value' | 'promise' | 'mock' | 'opaque';
  readonly node: Node;
  /** With `ANYTHING` for each part that is computed. */
  readonly specifier: string;
}

export const ANYTHING = '\0';

const LOADERS: Readonly<Record<Exclude<Load['kind'], 'clause'>, RegExp>> = {
  value: /^(?:_*require|requireActual)$/,
  promise: /^importActual$/,
  mock: /^(?:mock|doMock|setMock|unstable_mockModule)$/,
  opaque: /^(?:rewire|proxyquire|esmock|importFresh|importMock|requireMock|createMockFromModule|replaceEsm)$/,
};

/** The names that a call must have to be a load, for searching text. */
export const LOADER_NAMES = [
  ...Object.values(LOADERS).map(({ source }) => source.slice(1, -1)),
  String.raw`import|import\.meta\.glob\w*|require\.context|mock\.module`,
].join('|');

function specifierOf(model: Model, node: Node): string {
  const value = valueOf(model, node);
  if (value.type === T.Literal && typeof value.value === 'string') return value.value;
  if (value.type === T.TemplateLiteral) return value.quasis.map((part) => part.value.cooked).join(ANYTHING);
  if (value !== unwrap(node) && value.type === T.BinaryExpression) return looseSpecifierOf(model, value);
  if (value.type === T.BinaryExpression) return specifierOf(model, value.left) + specifierOf(model, value.right);
  return value.type === T.ImportExpression ? specifierOf(model, value.source) : looseSpecifierOf(model, value);
}

/** `path.join(__dirname, 'plugins', name)` is some path with `plugins` in it. */
function looseSpecifierOf(model: Model, node: Node): string {
  const parts: string[] = [];
  walk(model, node, (child) => {
    const value = child.type === T.Identifier ? valueOf(model, child) : child;
    if (value.type === T.Literal && typeof value.value === 'string') parts.push(value.value);
    if (value.type === T.TemplateElement) parts.push(value.value.raw);
  });
  return ANYTHING + parts.map((part) => part + ANYTHING).join('');
}

function specifiersOf(model: Model, node: Node): string[] {
  const value = unwrap(node);
  if (value.type === T.ArrayExpression)
    return value.elements.flatMap((item) => (item ? specifiersOf(model, item) : []));
  if (value.type !== T.ConditionalExpression) return [specifierOf(model, value)];
  return [value.consequent, value.alternate].flatMap((branch) => specifiersOf(model, branch));
}

function loadsBy(model: Model, node: Call): Load[] {
  const [name = '', [first]] = [lastName(node.callee), node.arguments];
  if (!first) return [];
  const receiver = asMethodCall(node)?.object;
  const owner = receiver && (receiver.type === T.MetaProperty ? 'meta' : lastName(receiver));
  if ((owner === 'meta' && name.startsWith('glob')) || (owner === 'require' && name === 'context')) {
    return specifiersOf(model, first)
      .filter((glob) => !glob.startsWith('!'))
      .map((glob) => (name === 'context' ? `${glob}/*` : glob).replace(/\*\*\/|[*?]|[@+!]?[{[(].*?[}\])]/g, ANYTHING))
      .map((specifier) => ({ kind: 'opaque', node, specifier }));
  }
  const known = Object.entries(LOADERS).find(([, names]) => names.test(name))?.[0] as Load['kind'] | undefined;
  const kind = owner === 'mock' && name === 'module' ? 'mock' : known;
  return kind ? specifiersOf(model, first).map((specifier) => ({ kind, node, specifier })) : [];
}

export const loadsIn = perModel((model): readonly Load[] => {
  const clauses = [
    ...model.nodes(T.ImportDeclaration),
    ...model.nodes(T.ExportNamedDeclaration),
    ...model.nodes(T.ExportAllDeclaration),
    ...model.nodes(T.TSImportType),
  ].flatMap((node): Load[] => (node.source ? [{ kind: 'clause', node, specifier: node.source.value }] : []));
  return [
    ...clauses,
    ...model
      .nodes(T.TSExternalModuleReference)
      .map((node): Load => ({ kind: 'clause', node: node.parent, specifier: node.expression.value })),
    ...model
      .nodes(T.ImportExpression)
      .flatMap((node) =>
        specifiersOf(model, node.source).map((specifier): Load => ({ kind: 'promise', node, specifier })),
      ),
    ...model.nodes(T.CallExpression).flatMap((call) => loadsBy(model, call)),
  ];
});
