const hooks = [];
export const mounts = [];
let workspace;

export function onOpen(hook) {
  hooks.push(hook);
}

async function mount(target) {
  mounts.push(target);
  await new Promise((done) => setTimeout(done, 2));
  target.mounted = true;
}

export async function getWorkspace() {
  if (!workspace) {
    workspace = { mounted: false, commands: [] };
    await mount(workspace);
    for (const hook of hooks) await hook();
  }
  return workspace;
}
