import { createHighlighter, type Highlighter } from 'shiki';
let pending: Promise<Highlighter> | null = null;
export async function highlight(code: string) {
  pending ||= createHighlighter({ themes: ['nord'], langs: ['ts'] }).catch((e) => { pending = null; throw e; });
  return (await pending).codeToHtml(code, { lang: 'ts', theme: 'nord' });
}
