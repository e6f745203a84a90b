export const dialled = [];
let terminal;

function connect(callback) {
  dialled.push('card reader');
  const timer = setTimeout(() => callback(null, { name: 'card reader', close() {} }), 5);
  return () => clearTimeout(timer);
}

/** Returns a function for a screen to call when it closes and no longer wants the answer. */
export function withTerminal(callback) {
  if (terminal) {
    callback(null, terminal);
    return () => {};
  }
  return connect((error, connected) => {
    if (error) return callback(error);
    terminal = connected;
    callback(null, terminal);
  });
}
