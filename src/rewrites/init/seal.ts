import type { DuplicateFinding, Singleton } from '../../findings/duplicates/duplicate-instance.js';
import { isDecorated } from '../../model/decorators.js';
import { isTypeScript, type Model, spansInside } from '../../model/model.js';
import { contains, endOf, type Span, startOf, statementAround, T, type TSESTree } from '../../model/syntax.js';
import { between, type Edit, insertAfter, insertAt, insertBefore, replace } from '../edits.js';
import { linesBefore } from '../layout.js';
import { numbered } from '../names.js';
import { refuse, type Rewriter } from '../rewrite.js';
import { keepOnGlobal } from '../state/keep-on-global.js';
import { indentAt, quoted, styleOf } from '../style.js';
import { refuseOtherBuilders } from './seal-builders.js';

/** The place just inside the first opening bracket of a span, comments aside. */
function insideBracket(model: Model, span: Span): number | undefined {
  const comments = spansInside(model.comments, span);
  for (let at = startOf(span); at < endOf(span); at++)
    if (model.text[at] === '(' && !comments.some((comment) => contains(comment, between(at, at + 1)))) return at + 1;
  return undefined;
}

/** Makes `key` the first argument of a `new`. */
function passKey(model: Model, build: TSESTree.NewExpression, key: string): Edit {
  const opening = insideBracket(model, between(endOf(build.typeArguments ?? build.callee), endOf(build)));
  if (opening === undefined) return insertAfter(build, `(${key})`);
  if (build.arguments.length === 0) return insertAt(endOf(build) - 1, key);
  const lineBreak = /^\r?\n[ \t]*/.exec(model.textOf(between(opening, endOf(build))))?.[0];
  return insertAt(opening, lineBreak === undefined ? `${key}, ` : `${lineBreak}${key},`);
}

function guardConstructor(model: Model, { owner }: Singleton, parameter: string, check: string): Edit[] {
  const { eol, indent } = styleOf(model);
  const constructors = owner.body.body.filter(
    (member): member is TSESTree.MethodDefinition =>
      member.type === T.MethodDefinition && member.kind === 'constructor',
  );
  const [constructor, overload] = constructors;
  if (!constructor) {
    if (owner.superClass) refuse('it inherits its constructor');
    const first =
      owner.body.body.find(({ type }) => type === T.MethodDefinition) ?? refuse('it has no getter of its own');
    return [
      linesBefore(model, first, [
        `${isTypeScript(model) ? 'private ' : ''}constructor(${parameter}) {`,
        indent + check,
        '}',
        '',
      ]),
    ];
  }
  const { body, params } = constructor.value;
  if (overload || !body || /\barguments\b/.test(model.textOf(body)))
    refuse('its constructor has overloads or reads `arguments`');
  if (params.some(isDecorated)) refuse('its constructor is called by an injector');
  const margin = eol + indentAt(model.text, startOf(constructor));
  const [first] = params;
  const separator =
    first && /\n/.test(model.textOf(between(startOf(constructor), startOf(first))))
      ? `,${eol}${indentAt(model.text, startOf(first))}`
      : ', ';
  const isOneLine = !model.textOf(body).includes('\n');
  const rest = model.textOf(between(startOf(body) + 1, endOf(body) - 1)).trim();
  return [
    first
      ? insertBefore(first, parameter + separator)
      : insertAt(insideBracket(model, between(endOf(constructor.key), startOf(body))) ?? startOf(body), parameter),
    isOneLine
      ? replace(
          body,
          `{${[check, rest]
            .filter(Boolean)
            .map((line) => margin + indent + line)
            .join('')}${margin}}`,
        )
      : insertAt(startOf(body) + 1, margin + indent + check),
  ];
}

/** Gives the constructor a first parameter that only this module can supply, or keeps a client over hot reloads. */
export const sealSingleton: Rewriter<DuplicateFinding> = ({ singleton, messageId, node }, context) => {
  const { model } = context;
  if (messageId === 'reloaded') return keepOnGlobal(node, context);
  if (!singleton || messageId !== 'openConstructor')
    refuse(
      singleton || messageId === 'providedAgain'
        ? 'which of the two instances is meant is for its author to say'
        : 'where to store the instance is for its author to say',
    );
  const { owner, builds } = singleton;
  refuseOtherBuilders(context, singleton);
  const hasConstructor = owner.body.body.some(
    (member) => member.type === T.MethodDefinition && member.kind === 'constructor',
  );
  if (builds.some((build) => !contains(owner, build) || (!hasConstructor && build.arguments.length > 0)))
    refuse('its getter passes arguments that no constructor takes');

  const constructorText = owner.body.body
    .filter((member) => member.type !== T.MethodDefinition || member.kind === 'constructor')
    .map((member) => model.textOf(member))
    .join(' ');
  const style = styleOf(model);
  const name = owner.id?.name ?? '';
  const [key, given] = [
    context.freshName(`${name.charAt(0).toLowerCase()}${name.slice(1)}Key`),
    numbered('key', (wanted) => new RegExp(`\\b${wanted}\\b`).test(constructorText)),
  ];
  const typed = context.survey?.isTypeChecked(model) ? '/** @type {symbol} */ ' : '';
  const error = quoted(style, `${name} is a singleton: use its getter.`);
  const check = `if (${given} !== ${key}) throw new TypeError(${error})${style.semi}`;
  return {
    summary: 'Make the constructor throw for anyone but the getter.',
    edits: [
      linesBefore(model, statementAround(owner), [`const ${key} = Symbol(${quoted(style, name)})${style.semi}`, '']),
      ...guardConstructor(model, singleton, isTypeScript(model) ? `${given}: symbol` : typed + given, check),
      ...builds.map((build) => passKey(model, build, key)),
    ],
  };
};
