import { input } from '@inquirer/prompts';
export async function complete(flags) {
  const options = { ...flags };
  if (!options.name) options.name = await input({ message: 'Project name' });
  return options;
}
