export const logins: number[] = [];
let client: { id: number } | undefined;

async function logIn(): Promise<{ id: number }> {
  const id = logins.push(1);
  await new Promise((done) => setTimeout(done, 2));
  return { id };
}

export function connect(): Promise<{ id: number }> {
  if (client) return Promise.resolve(client);
  console.log('logging in');
  return logIn().then((made) => {
    client = made;
    return made;
  });
}

export function disconnect(): void {
  client = undefined;
}
