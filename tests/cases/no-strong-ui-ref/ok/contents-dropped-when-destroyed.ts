import type { WebContents } from 'electron';
const renderers = new Map<number, WebContents>();
export function track(contents: WebContents) {
  const { id } = contents;
  renderers.set(id, contents);
  contents.once('destroyed', () => renderers.delete(id));
}
