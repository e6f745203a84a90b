import type { Session } from './sso';
let session: Session | undefined;
export function signIn(next: Session) { session = next; }
export async function switchTeam(team: string) {
  if (!session) throw new Error('Sign in first');
  session = await session.assume(team);
}
