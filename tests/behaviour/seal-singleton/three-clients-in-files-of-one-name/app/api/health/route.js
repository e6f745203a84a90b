import { redis as cache } from '../../../lib/cache/client.js';
import { redis as limits } from '../../../lib/limits/client.js';
import { redis as sessions } from '../../../lib/sessions/client.js';

export async function GET() {
  return Response.json([cache, sessions, limits].map((client) => client.options.db));
}
