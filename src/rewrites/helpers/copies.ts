import { perModel } from '../../model/memo.js';
import type { Model } from '../../model/model.js';
import { endOf, type Node, type Span, T } from '../../model/syntax.js';
import { between } from '../edits.js';
import { startWithComments } from '../layout.js';
import { type Edition, helperBehind, type HelperName, isOfEdition } from './catalogue.js';

interface Declared {
  readonly name: string;
  /** The declaration with its comment. */
  readonly span: Span;
}

function namesDeclaredBy(statement: Node): string[] {
  const declaration = statement.type === T.ExportNamedDeclaration ? (statement.declaration ?? statement) : statement;
  const declarators = declaration.type === T.VariableDeclaration ? declaration.declarations : [declaration];
  return declarators.flatMap((node) => ('id' in node && node.id?.type === T.Identifier ? node.id.name : []));
}

/** What a file declares at its top level. JavaScript declares a type in a comment. */
const declaredIn = perModel((model): Declared[] => [
  ...model.statements.flatMap((statement) =>
    namesDeclaredBy(statement)
      .filter(helperBehind)
      .map((name) => ({ name, span: between(startWithComments(model, statement), endOf(statement)) })),
  ),
  ...model.comments.flatMap((span) => {
    const name = /@typedef \{[^]*\} (\w+)/.exec(span.value)?.[1];
    return name === undefined ? [] : { name, span };
  }),
]);

/** The name under which a file declares that edition of a helper. */
export function copyIn(
  model: Model,
  helper: HelperName,
  edition: Edition,
  isOurs: (copy: Span) => boolean = () => true,
): string | undefined {
  return declaredIn(model).find(
    ({ name, span }) =>
      helperBehind(name) === helper && isOurs(span) && isOfEdition(helper, model.textOf(span), edition),
  )?.name;
}
