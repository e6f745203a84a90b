export type Workspace = { kind: 'local'; folder: string } | { kind: 'remote'; host: string };

/** Null until one is opened. */
export let workspace: Workspace | null = null;

export function open(next: Workspace): Workspace {
  return (workspace = next);
}

export const close = (): void => {
  workspace &&= null;
};
