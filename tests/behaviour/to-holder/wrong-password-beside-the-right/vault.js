const wait = (ms) => new Promise((done) => setTimeout(done, ms));
let vault;
async function open(password) {
  await wait(3);
  if (password !== 'typed') throw new Error('wrong password');
  return { unlocked: true };
}
export async function getVault(password) {
  if (!vault) vault = await open(password);
  return vault;
}
