const drag: { active: boolean; source: HTMLElement | null } = { active: false, source: null };
export function startDrag(source: HTMLElement) { drag.active = true; drag.source = source; }
export function endDrag() { drag.active = false; drag.source?.classList.remove('dragging'); }
