import { RecentFiles } from './recent-files.js';

export function noteOpened(file: string): void {
  RecentFiles.getInstance().remember(file, 2);
}

export function recentMenu(): string {
  return RecentFiles.getInstance()
    .map((file, index) => `${index + 1} ${file}`)
    .join(', ');
}
