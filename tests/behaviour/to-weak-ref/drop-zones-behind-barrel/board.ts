import { Zones } from './dnd/index.js';

export const columnMounted = (column: HTMLElement) => Zones.shared.register(column);
export const dragStarted = (kind: string) => Zones.shared.highlight(kind);
