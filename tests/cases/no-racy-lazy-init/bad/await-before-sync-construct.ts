import { Pool } from 'pg';
import { readSecret } from './vault';
let pool: Pool | null = null;
export const getPool = async () => {
  if (pool !== null) return pool;
  const password = await readSecret('pg');
  return (pool = new Pool({ user: 'app', password }));
};
