import type { WebContents } from 'electron';
const renderers = new Map<number, WebContents>();
export function track(contents: WebContents) { renderers.set(contents.id, contents); }
export function broadcast(channel: string) {
  for (const contents of renderers.values()) if (!contents.isDestroyed()) contents.send(channel);
}
