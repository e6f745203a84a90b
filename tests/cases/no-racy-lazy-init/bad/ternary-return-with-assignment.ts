import { createHighlighter, type Highlighter } from 'shiki';

const runtime: { highlighter?: Highlighter } = {};

const highlighter = async () =>
  runtime.highlighter
    ? runtime.highlighter
    : (runtime.highlighter = await createHighlighter({ themes: ['nord'], langs: ['ts'] }));

export async function highlight(code: string) {
  return (await highlighter()).codeToHtml(code, { lang: 'ts', theme: 'nord' });
}
