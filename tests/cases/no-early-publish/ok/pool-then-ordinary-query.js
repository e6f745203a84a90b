import pg from 'pg';
let pool;
export async function query(sql, values) {
  if (!pool) pool = new pg.Pool();
  const { rows } = await pool.query(sql, values);
  return rows;
}
