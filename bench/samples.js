/** A module with one fault of each family, repeated under different names. */
export const longFile = (parts) =>
  Array.from(
    { length: parts },
    (_, n) => `
let db${n};
export async function getDb${n}() {
  if (!db${n}) db${n} = await connect(${n});
  return db${n};
}
export let theme${n} = 'light';
export function setTheme${n}(next) {
  theme${n} = next;
}
let focused${n}: HTMLElement | undefined;
export function remember${n}(element: HTMLElement) {
  focused${n} = element;
}
export const restore${n} = () => focused${n}?.focus();
`,
  ).join('');

/** One getter whose guard and store have this many branches between them. */
export function branchyFile(branches) {
  const steps = Array.from(
    { length: branches },
    (_, n) => `    if (options.step${n}) await step(${n});\n    else skip(${n});\n`,
  );
  return `let db;\nexport async function getDb(options) {\n  if (!db) {\n${steps.join('')}    db = await connect();\n  }\n  return db;\n}\n`;
}
