const freshState = (token) => ({ token, mailbox: null });

let state = freshState('guest');

async function openMailbox(token) {
  const response = await fetch('/mailbox/open', { method: 'POST', headers: { authorization: token } });
  return response.json();
}

export function signIn(token) {
  state = freshState(token);
}

export async function getMailbox() {
  return (state.mailbox ??= await openMailbox(state.token));
}
