type Action = 'rename' | 'delete';

// The row that was right-clicked last, and how often a menu was opened.
let opened = 0,
  target: HTMLElement | undefined; // undefined until the first right click

export function openMenu(row: HTMLElement): 'moved' | 'same' {
  opened += 1;
  if (target === row) return 'same';
  target?.setAttribute('aria-expanded', 'false');
  target = row;
  target.setAttribute('aria-expanded', 'true');
  return 'moved';
}

export function run(action: Action): string {
  if (!target) return `${action}: nothing chosen`;
  const { id, title = 'untitled' } = target;
  return `${action}: ${id} (${title})`;
}

export const inspect = () => ({ opened, target, kind: typeof target });
export const idsOf = (rows: HTMLElement[]) => rows.map((target) => target.id);
