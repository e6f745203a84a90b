export const spawned = [];

async function spawnShell(folder) {
  spawned.push(folder);
  await new Promise((done) => setTimeout(done, 2));
  return { folder };
}

export class Terminals {
  tabs = [];

  constructor(folders) {
    for (const folder of folders) this.tabs.push({ folder, shell: null });
  }

  async shellAt(position) {
    const tab = this.tabs[position];
    if (!tab.shell) tab.shell = await spawnShell(tab.folder);
    return tab.shell;
  }

  moveToEnd(position) {
    this.tabs.push(...this.tabs.splice(position, 1));
  }
}

export const terminals = new Terminals(['web', 'api']);
export const focusAll = (positions) => Promise.all(positions.map((position) => terminals.shellAt(position)));
