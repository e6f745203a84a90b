import { pickOrigin } from './origins';
const upstream = new Headers({ accept: 'application/json' });
export default {
  async fetch(request: Request) {
    upstream.set('authorization', request.headers.get('authorization') ?? '');
    return fetch(await pickOrigin(), { headers: upstream });
  },
};
