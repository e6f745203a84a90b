export const session = { token: 'abc' };

function requireToken() {
  if (!session.token) throw new Error('signed out');
  return session.token;
}

class ApiClient {
  constructor(token) {
    this.token = token;
  }
}

let client;

export function getClient(token = requireToken()) {
  if (!client) client = new ApiClient(token);
  return client;
}
