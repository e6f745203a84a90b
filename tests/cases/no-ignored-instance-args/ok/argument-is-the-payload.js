import MarkdownIt from 'markdown-it';

let parser;

export function renderMarkdown(source, env = {}) {
  if (!parser) parser = new MarkdownIt({ linkify: true });
  return parser.render(source, env);
}
