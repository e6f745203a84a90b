export * as ws from './workspace.js';
export type { Workspace } from './workspace.js';
