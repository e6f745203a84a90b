import { ws } from './state/index.js';
import { workspace as active, type Workspace } from './state/workspace.js';

export function title(): string {
  if (!active) return 'Welcome';
  switch (active.kind) {
    case 'local':
      return active.folder;
    case 'remote':
      return `ssh ${active.host}`;
  }
}

type Opened = NonNullable<typeof active>;
export const kindOf = (): Opened['kind'] | undefined => ws.workspace?.kind;
export const isOpen = (other: Workspace): boolean => other === ws.workspace;
export const persist = (): string => JSON.stringify({ active });
