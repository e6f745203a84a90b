import { asUser } from './context.js';
import { getGateway } from './gateway.js';

export function listRoutes(request) {
  return asUser(request.token, () => getGateway().then(({ routes }) => routes, (error) => error.message));
}
