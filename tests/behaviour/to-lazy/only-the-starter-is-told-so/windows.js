import { folders } from './disk.js';
import { prepareWorkspace } from './workspace.js';

async function openWindow(title) {
  const showTour = await prepareWorkspace();
  return { title, showTour, sidebar: [...folders] };
}

export const restoreWindows = (titles) => Promise.all(titles.map((title) => openWindow(title)));
