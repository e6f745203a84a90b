export let user = null;
export function signIn(name) {
  user = { name };
}
export function signOut() {
  user &&= null;
}
