import { connect } from './warehouse';
let pending: Promise<unknown> | undefined;
export function warehouse() {
  pending ??= (async () => {
    try {
      if (!process.env.WAREHOUSE_URL) throw new Error('WAREHOUSE_URL is not set');
      return await connect(process.env.WAREHOUSE_URL);
    } catch (error) {
      pending = undefined;
      throw error;
    }
  })();
  return pending;
}
