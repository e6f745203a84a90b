export const joined = [];

export async function connect(hub, name) {
  joined.push(name);
  await new Promise((done) => setTimeout(done, 3));
  return { id: `${hub}/${name}`, send: (text) => `${text} to ${name}` };
}
