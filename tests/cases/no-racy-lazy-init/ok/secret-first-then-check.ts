import { Pool } from 'pg';
import { readSecret } from './vault';
let pool: Pool | null = null;
export async function getPool() {
  const password = await readSecret('pg');
  if (pool === null) pool = new Pool({ user: 'app', password });
  return pool;
}
