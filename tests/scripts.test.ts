import { parse as parseBabel } from '@babel/parser';
import { Linter } from 'eslint';
import { visitorKeys } from 'oxc-parser';
import { parse as parseSvelte } from 'svelte/compiler';
import { describe, expect, it } from 'vitest';
import { parse as parseVue } from 'vue/compiler-sfc';
import plugin from '../src/index.js';
import { scriptsOf } from '../src/model/scripts.js';
import { rulesOf } from '../src/plugin/presets.js';
import { Project } from '../src/project/project.js';
import { findingsIn } from '../src/standalone/findings.js';
import { parseModel } from '../src/standalone/parse.js';
import { RACY } from './support/command.js';
import { rewrite } from './support/rewrite.js';

it('keeps the last statement of a script that ends without a semicolon, apart from the next script', () => {
  const text = '<script module>\n  export let open = make()\n</script>\n\n<script>\n  (open ?? []).sort()\n</script>\n';
  const model = parseModel('Menu.svelte', text);
  expect(model.statements.map((statement) => model.textOf(statement))).toEqual([
    'export let open = make()',
    '(open ?? []).sort()',
  ]);
});

const scriptTexts = (path, text) => scriptsOf(path, text).map(({ range }) => text.slice(...range));

describe('the scripts of a component are those that its compiler takes', () => {
  it.each([
    '<style>/* set in <script> below */</style>',
    '<docs>\nUse it as `<script setup>` like this\n</docs>',
    '<i18n>{ "a": "<script>b</script>" }</i18n>',
    '<!-- <script>let no</script> -->',
    '<template><div title="use <script> tags, or </template>">a < b</div></template>',
    `<template><template v-if="a > b"><br></template>{{ '</template><script>' }}<template #x /></template>`,
    '<template><p>it\'s</p><script type="application/ld+json">{}</script><!-- </template> --></template>',
    '<template lang="pug">\np <template> and <script>\n</template>',
    '<template><code v-pre>{{</code></template>',
    '<template src="./a.html" />',
  ])('in Vue, beside %s', (markup) => {
    const text = `<script lang="ts">let a = {}</script>\n${markup}\n<script setup lang="ts" generic="T extends A<B>">let b = {c:{}}</script >`;
    const { script, scriptSetup } = parseVue(text).descriptor;
    expect(scriptTexts('A.vue', text)).toEqual([script.content, scriptSetup.content]);
  });

  it.each([
    '<svelte:head>{@html `<script>${code}</script>`}</svelte:head>',
    '<svelte:head><script src="a.js"></script><script>let no = {</script></svelte:head>',
    '{`<script module>\n  ${`}`}\n</script>`}',
    `{'}<script>'}{a /* } */}{a.replace(/['}]/g, "{")}`,
    '{#if a > b}<script>let no</script>{:else}<br>{/if}',
    '<div title="{a ? "<script>" : \'"\'}" onclick={() => a > b}>it\'s</div>',
    '<ul><li>a<li>b</ul><p>a<p>b</p><input><A.B />',
    '<style>a::after { content: "{<script>" }</style><textarea><script></textarea>',
  ])('in Svelte, beside %s', (markup) => {
    const text = `<script module lang="ts">let a</script>\n${markup}\n<script lang="ts" generics="T extends { module: A<B> }">let b</script>`;
    const { module, instance } = parseSvelte(text, { modern: true });
    expect(scriptTexts('A.svelte', text)).toEqual(
      [module, instance].map(({ content }) => text.slice(content.start, content.end)),
    );
    expect(scriptsOf('A.svelte', text).map(({ perComponent }) => perComponent)).toEqual([false, true]);
  });

  it('and none in another language', () => {
    expect(
      parseModel('A.vue', '<script lang="coffee">\nexport default\n  data: -> a: 1\n</script>').statements,
    ).toEqual([]);
  });
});

const reportsOn = (text) =>
  findingsIn(new Project(parseModel('a.js', text)), rulesOf('strict')).map(
    ({ rule, finding }) => `${rule} ${finding.node.range}`,
  );

describe('syntax that only Babel reads', () => {
  it.each([
    'const view = <p>next -> page</p>;',
    "export default Base.extend({ @computed('a') total() {} });",
    '@connect(a)(b) export default class A { @observable b = 1; #c; static { a?.b; } }',
    "export v from './x';",
    'const bound = ::a.b, value = do { 1; }, piped = a |> f, sure = a ?? throw new Error();',
  ])('is checked and repaired: %s', (code) => {
    expect(reportsOn(RACY + code)).toEqual(reportsOn(RACY));
    const repaired = (text) => rewrite('to-lazy', text, { path: 'a.js' }).text;
    expect(repaired(RACY + code)).toContain(repaired(RACY).split('\n').slice(-5).join('\n') + code);
  });

  it('leaves the findings of every case as they are', () => {
    const cases = import.meta.glob('./cases/**/*.{js,jsx,mjs}', { query: '?raw', import: 'default', eager: true });
    expect(Object.keys(cases).length).toBeGreaterThan(50);
    for (const [name, text] of Object.entries(cases)) {
      expect(reportsOn(`${text}\n;<p>-></p>;`), name).toEqual(reportsOn(`${text}\n;<p>--</p>;`));
    }
  });
});

it('sees through a cast in Flow, under ESLint', () => {
  const options = { sourceType: 'module', plugins: ['estree', 'flow'], ranges: true };
  const parser = {
    parseForESLint: (text) => ({
      ast: { ...parseBabel(text, options).program, tokens: [], comments: [] },
      visitorKeys: { ...visitorKeys, TypeCastExpression: ['expression', 'typeAnnotation'] },
    }),
  };
  const text = RACY.replace('await connect()', '(await (connect(): Promise<Db>): Db)');
  const messages = new Linter().verify(text, [{ languageOptions: { parser } }, plugin.configs.recommended], 'a.js');
  expect(messages).toMatchObject([{ ruleId: 'singletons/no-racy-lazy-init' }]);
});

it('reads optional parameters that only the type checker objects to, but no other fault of grammar', () => {
  const model = parseModel('a.ts', 'function page(size?: number = 10, from: number) {}');
  expect(model.nodes('FunctionDeclaration')).toHaveLength(1);
  expect(() => parseModel('a.ts', 'class A { public public size; }')).toThrow('syntax error');
});
