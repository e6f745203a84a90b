import { createHighlighter, type Highlighter } from 'shiki';
let highlighter: Highlighter;
export default async function CodeBlock({ code }: { code: string }) {
  highlighter = highlighter || (await createHighlighter({ themes: ['nord'], langs: ['ts'] }));
  return <div dangerouslySetInnerHTML={{ __html: highlighter.codeToHtml(code, { lang: 'ts', theme: 'nord' }) }} />;
}
