import { GitError } from '../standalone/files/git.js';
import { COMMANDS, oneOf, readArguments } from './arguments.js';
import { HELP } from './help.js';
import { UsageError } from './usage-error.js';
import { readVersion } from './version.js';

async function dispatch([first, ...rest]: string[]): Promise<number> {
  if (first === undefined) {
    process.stderr.write(HELP);
    return 2;
  }
  const flags = [first, ...(rest.includes('--') ? rest.slice(0, rest.indexOf('--')) : rest)];
  const wantsHelp = first === 'help' || flags.includes('--help') || flags.includes('-h');
  if (wantsHelp || flags.includes('--version') || flags.includes('-v')) {
    process.stdout.write(wantsHelp ? HELP : `${readVersion()}\n`);
    return 0;
  }
  const command = oneOf('command', first, COMMANDS);
  const options = readArguments(command, rest);
  // Loaded on demand: a hook that runs `check` should not wait for what only `fix` needs.
  if (command === 'check') return (await import('./check/check.js')).check(options);
  return (await import('./fix/fix.js')).fix(options);
}

/** Carries out a command line, and gives its exit code. */
export async function run(args: string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    console.error(error instanceof UsageError || error instanceof GitError ? `singletons: ${error.message}` : error);
    return 2;
  }
}
