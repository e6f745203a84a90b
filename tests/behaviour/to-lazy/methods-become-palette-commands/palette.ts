import { PreviewCommands } from './commands.js';

function commandsOf(owner: object): Map<string, () => unknown> {
  const names = Object.getOwnPropertyNames(Object.getPrototypeOf(owner)).filter((name) => name !== 'constructor');
  return new Map(names.map((name) => [name, () => Reflect.apply(Reflect.get(owner, name), owner, [])]));
}

export const previewCommands = new PreviewCommands();
export const palette = commandsOf(previewCommands);
export const previewTabs = (tabs: string[]) => Promise.all(tabs.map(async (tab) => `${await previewCommands.startPreview()}/${tab}`));
