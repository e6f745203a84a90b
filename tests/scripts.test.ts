import { expect, it } from 'vitest';
import { parseModel } from '../src/standalone/parse.js';

it('keeps the last statement of a script that ends without a semicolon, apart from the next script', () => {
  const text = '<script module>\n  export let open = make()\n</script>\n\n<script>\n  (open ?? []).sort()\n</script>\n';
  const model = parseModel('Menu.svelte', text);
  expect(model.statements.map((statement) => model.textOf(statement))).toEqual([
    'export let open = make()',
    '(open ?? []).sort()',
  ]);
});
