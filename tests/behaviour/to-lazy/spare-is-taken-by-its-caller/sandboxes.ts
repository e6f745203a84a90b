export interface Sandbox { id: number }

export const launched: Sandbox[] = [];
let spare: Sandbox | undefined;

async function launch(): Promise<Sandbox> {
  const sandbox = { id: launched.length + 1 };
  launched.push(sandbox);
  await new Promise((done) => setTimeout(done, 2));
  return sandbox;
}

export async function warmUp(): Promise<void> {
  if (!spare) spare = await launch();
}

export async function checkOut(): Promise<Sandbox> {
  if (!spare) {
    spare = await launch();
  }
  const mine = spare;
  spare = undefined;
  return mine;
}
