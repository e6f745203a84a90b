let account: { id: number } | undefined;
export async function signIn(): Promise<string> {
  let origin: 'cache' | 'network' = 'cache';
  let tries: number;
  if (!account) {
    await new Promise((done) => setTimeout(done, 2));
    account = { id: 4 };
    origin = 'network';
    tries = 1;
  } else tries = 0;
  return origin === 'network' ? `new ${account.id}/${tries}` : `old ${account.id}/${tries}`;
}
