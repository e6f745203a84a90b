import './commands/help.js';

// var on purpose: the commands above register before this line runs.
export var commandNames;

export function register(name) {
  commandNames = [...(commandNames || []), name];
}

export const listCommands = () => commandNames.join(' ');
