import { writesInside } from '../../model/accesses.js';
import { annotationOf, isExportedValue } from '../../model/declarations.js';
import { runsOnce } from '../../model/lifetimes.js';
import { type Model, spansInside } from '../../model/model.js';
import { exportNamesOf, importedModules, isOwnModule, moduleFormatOf } from '../../model/modules.js';
import { rootOf, type Slot } from '../../model/slots.js';
import { endOf, isFunction, type Node, type Span, startOf, T, type TSESTree, userOf } from '../../model/syntax.js';
import { declaratorOf, mentionsOf, type Variable } from '../../model/variables.js';
import { between, type Edit, insertAt, remove, replace } from '../edits.js';
import { startWithComments } from '../layout.js';
import { wordsInMarkup } from '../../model/markup-words.js';
import { shown } from '../survey.js';
import { everyReference } from '../references.js';
import { needSurvey, refuse, type Rewrite, type RewriteContext } from '../rewrite.js';
import { indentAt, styleOf } from '../style.js';
import { ignoresThis, throughCurrent } from './current.js';
import {
  holderCall,
  holderNameFor,
  refuseEarlyUse,
  summaryFor,
  wouldInferTooNarrowly,
  wrapInitial,
} from './holder-call.js';
import { retypeJsDoc } from './jsdoc-type.js';
import { isWritten, readersOf, updateReaders } from './readers.js';

const statementOf = ({ parent }: TSESTree.VariableDeclarator): Node =>
  parent.parent.type === T.ExportNamedDeclaration ? parent.parent : parent;

function lineBreakAfter(model: Model, declarator: TSESTree.VariableDeclarator): string {
  const { eol, semi } = styleOf(model);
  return semi + eol + indentAt(model.text, startOf(statementOf(declarator)));
}

function plainDeclarator(model: Model, variable: Variable): TSESTree.VariableDeclarator {
  const declarator = declaratorOf(variable);
  if (variable.defs.length > 1) refuse(`\`${variable.name}\` is declared more than once`);
  if (declarator?.id.type !== T.Identifier)
    refuse(`\`${variable.name}\` is not declared by a plain \`let\` or \`var\``);
  if (declarator.parent.declare || declarator.parent.kind === 'const')
    refuse(`\`${variable.name}\` cannot be assigned here`);
  const statement = statementOf(declarator);
  const isInBody = statement.parent?.type === T.BlockStatement && isFunction(statement.parent.parent);
  if (!isInBody && !model.statements.includes(statement)) refuse(`\`${variable.name}\` is declared in an inner block`);
  if (/^\$(?:state|derived)\b/.test(declarator.init ? model.textOf(declarator.init) : '')) refuse('it is a rune');
  return declarator;
}

/** A classic script shares its top-level variables with the page, and `rewire` opens a module's to tests. */
function refuseUnseenUsers({ model, survey }: RewriteContext, { name, scope }: Variable): void {
  const isGlobal = moduleFormatOf(model) === 'script' && scope.block.type === T.Program;
  if (isGlobal) refuse(`\`${name}\` is a global of a classic script, which any page may use`);
  const opener = survey
    ?.filesMentioning('rewire')
    .find(({ text }) => /__[gs]et__|__with__/.test(text) && text.includes(name));
  if (opener) refuse(`${shown(opener.path)} may reach \`${name}\` through rewire`);
}

/** A hoisted `var` can be used before it is declared, also by an import that leads back here. */
function refuseHoistedUse(context: RewriteContext, slot: Slot, references: readonly Node[], declarator: Node): void {
  const { model, survey } = context;
  refuseEarlyUse(model, slot, references, declarator);
  const isOfferedEarly =
    moduleFormatOf(model) === 'esm' ||
    writesInside(model, between(0, startOf(declarator))).some(({ slot }) => rootOf(slot).kind === 'exports');
  const loads = isOfferedEarly ? [...importedModules(model)].filter(isOwnModule) : [];
  if (loads.length > 0) needSurvey(context, 'an import cycle could use this `var` before its declaration');
  if (loads.some((source) => survey?.leadsBack(model, source))) {
    refuse('an import cycle could use this `var` before its declaration');
  }
}

/** Gives a declarator a statement of its own, as a `const`, and puts `following` after it. */
function standAlone(model: Model, declarator: TSESTree.VariableDeclarator, following: string | undefined): Edit[] {
  const [statement, { declarations, kind }] = [statementOf(declarator), declarator.parent];
  const lineBreak = lineBreakAfter(model, declarator);
  const index = declarations.findIndex((other) => other === declarator);
  const [previous, next] = [declarations[index - 1], declarations[index + 1]];
  const head = between(previous ? endOf(previous) : startOf(statement), startOf(declarator));
  const tail = between(endOf(declarator), next ? startOf(next) : endOf(declarator));
  if ([head, tail].some((gap) => spansInside(model.comments, gap).length > 0))
    refuse('a comment stands inside its declaration');
  const rest = next ? `${lineBreak}${statement === declarator.parent ? '' : 'export '}${kind} ` : '';
  return [
    replace(head, `${previous ? lineBreak : ''}const `),
    ...(following === undefined ? [] : [insertAt(endOf(declarator), lineBreak + following)]),
    ...(next ? [replace(tail, rest)] : []),
  ];
}

function declareHolder(
  context: RewriteContext,
  slot: Slot,
  declarator: TSESTree.VariableDeclarator,
  holder: string,
): Edit[] {
  const { model } = context;
  const initial = declarator.init ?? undefined;
  const call = holderCall(context, slot, declarator.parent, initial);
  if (!wouldInferTooNarrowly(model, slot, initial)) {
    return wrapInitial(model, declarator.id, endOf(declarator), initial, `${holder} = `, call);
  }
  const first = context.freshName(`initial${slot.name.replace(/^_*(.)/, (_, letter: string) => letter.toUpperCase())}`);
  const close = `${lineBreakAfter(model, declarator)}const ${holder} = ${call.open}${first}${call.close}`;
  return wrapInitial(model, declarator.id, endOf(declarator), initial, `${first} = `, { ...call, open: '', close });
}

/** The doc comment of `export let x`, with the line break after it. Importers see it only if it stays on the export. */
function docCommentOf(model: Model, declarator: TSESTree.VariableDeclarator): Span | undefined {
  const statement = statementOf(declarator);
  const span = between(startWithComments(model, statement), startOf(statement));
  const isDoc = /^\/\*\*(?:(?!\*\/|@type\b|eslint)[^])*\*\/\s*$/.test(model.textOf(span));
  return isDoc && statement !== declarator.parent && declarator.parent.declarations.length === 1 ? span : undefined;
}

/**
 *     let count = 0;            const count = stateHolder(0);
 *
 *     export let mode = 'a';    const modeState = stateHolder('a');
 *                               export const mode = modeState.view;
 */
export function holdVariable(slot: Slot, variable: Variable, context: RewriteContext): Rewrite {
  const { model } = context;
  const { name } = variable;
  const declarator = plainDeclarator(model, variable);
  const exportNames = exportNamesOf(model, variable);
  const isExported = exportNames.length > 0;
  refuseUnseenUsers(context, variable);
  if (wordsInMarkup(model).has(name) || (model.path.endsWith('.svelte') && model.text.includes(`$${name}`))) {
    refuse(`the markup may use \`${name}\``);
  }
  if (/\beval\s*\(/.test(model.text)) refuse(`\`eval\` may use \`${name}\``);
  const references = (isExported ? mentionsOf(model, variable) : everyReference(context, slot)).filter(
    ({ parent }) => parent?.type !== T.ExportSpecifier,
  );
  if (declarator.parent.kind === 'var') refuseHoistedUse(context, slot, references, declarator);

  const readers = isExported ? readersOf(context, name, exportNames) : { uses: [], inMarkup: [] };
  const writer = readers.uses.find(isWritten);
  if (writer) refuse(`${shown(writer.model.path)} assigns to it`);
  const isAlsoDefault = references.some((reference) => userOf(reference).type === T.ExportDefaultDeclaration);
  const [stale] = isAlsoDefault ? (context.survey?.usesOfExport(model, 'default') ?? []) : [];
  if (stale)
    refuse(`${shown(stale.model.path)} imports it as the default, and with a holder that copy would still go stale`);
  const isCopiedOut = (reference: Node): boolean =>
    userOf(reference).type !== T.ExportDefaultDeclaration &&
    isExportedValue(model, reference) &&
    runsOnce(model, reference);
  if (references.some(isCopiedOut)) refuse('its export is a copy, and with a holder that copy would still go stale');
  const type = annotationOf(model, slot);
  const mayBeRef = /Ref\b|\bref\b/.test(model.textOf(type ?? declarator.init ?? declarator));
  if (mayBeRef && readers.inMarkup.length > 0) refuse('a template unwraps a ref only when it names it directly');

  const holder = isExported ? context.freshName(holderNameFor(slot)) : name;
  const receiver = ignoresThis(context, slot) ? 'any' : 'none';
  const doc = docCommentOf(model, declarator);
  const view = `${doc ? model.textOf(doc) : ''}${statementOf(declarator) === declarator.parent ? '' : 'export '}const ${name} = ${holder}.view`;
  return {
    summary: summaryFor(slot),
    edits: [
      ...references.flatMap((reference) => throughCurrent(model, reference, { holder, receiver })),
      ...declareHolder(context, slot, declarator, holder),
      ...retypeJsDoc(model, declarator, isExported ? 'holderWithView' : 'holder'),
      ...(doc ? [remove(doc)] : []),
      ...standAlone(model, declarator, isExported ? view : undefined),
    ],
    elsewhere: updateReaders(context, slot, readers, receiver),
  };
}
