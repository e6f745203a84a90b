import { scriptAround } from '../../model/model.js';
import { moduleFormatOf } from '../../model/modules.js';
import { contains, endOf, type Node, startOf, T } from '../../model/syntax.js';
import { insertAfter } from '../edits.js';
import { linesAfter, linesBefore, startsLine } from '../layout.js';
import { refuse } from '../rewrite.js';
import { indentAt, quoted } from '../style.js';
import type { Plan } from './plan.js';

const byLetter = (a: string, b: string): number => a.toLowerCase().localeCompare(b.toLowerCase());

/** The name by which code at `place` can use a package's export. It is imported if it is not yet. */
export function imported(plan: Plan, place: Node, source: string, name: string): string {
  const { model, style } = plan;
  const script = scriptAround(model, place) ?? model.program;
  const imports = model.nodes(T.ImportDeclaration, script);
  const specifiers = imports
    .filter((each) => each.source.value === source && each.importKind !== 'type')
    .flatMap((each) => each.specifiers.filter((specifier) => specifier.type === T.ImportSpecifier));
  const known = specifiers.find((each) => model.textOf(each.imported) === name && each.importKind !== 'type');
  if (known) return known.local.name;
  if (moduleFormatOf(model) !== 'esm') refuse(`\`${name}\` would have to be imported, and the file is no ES module`);
  if (model.scopes.scopes.some(({ set }) => set.get(name)?.defs.length)) refuse(`the name \`${name}\` is taken`);

  plan.gather(`import ${source}`, [name], (names) => {
    const [last, lastImport] = [specifiers.at(-1), imports.at(-1)];
    const line = plan.statement(
      `import {${style.pad}${names.toSorted().join(', ')}${style.pad}} from ${quoted(style, source)}`,
    );
    const first = model.statements.find((statement) => contains(script, statement)) ?? place;
    if (!last) {
      const family = source.split('/')[0] ?? source;
      const neighbour =
        imports.findLast((each) => source.startsWith(`${each.source.value}/`)) ??
        imports.findLast((each) => each.source.value.startsWith(family)) ??
        imports.findLast((each) => /^@?\w/.test(each.source.value)) ??
        lastImport;
      plan.add(neighbour ? linesAfter(model, neighbour, [line]) : linesBefore(model, first, [line, '']));
      return;
    }
    const gap = startsLine(model, startOf(last)) ? style.eol + indentAt(model.text, endOf(last)) : ' ';
    const known = specifiers.map(({ local }) => local.name);
    const isSorted = known.every((each, index) => byLetter(known[index - 1] ?? '', each) <= 0);
    for (const each of names.toSorted(byLetter)) {
      const next = isSorted ? specifiers.find(({ local }) => byLetter(local.name, each) > 0) : undefined;
      plan.add(
        next ? { range: [startOf(next), startOf(next)], text: `${each},${gap}` } : insertAfter(last, `,${gap}${each}`),
      );
    }
  });
  return name;
}
