import { getWorkspace, onOpen } from './workspace.js';

onOpen(async () => {
  const { commands } = await getWorkspace();
  commands.push('git.commit');
});
