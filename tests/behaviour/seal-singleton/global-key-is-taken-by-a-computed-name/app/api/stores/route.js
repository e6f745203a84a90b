import { redis } from '../../../lib/cache.js';
import { jobStore } from '../../../lib/jobs.js';

export async function GET() {
  return Response.json({ cache: redis.options.db, jobs: jobStore().options.db });
}
