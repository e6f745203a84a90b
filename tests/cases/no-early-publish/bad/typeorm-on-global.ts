import { DataSource } from 'typeorm';
const g = globalThis as unknown as { source?: DataSource };
export async function getSource() {
  if (!g.source) {
    g.source = new DataSource({ type: 'sqlite', database: 'app.db' });
    await g.source.initialize();
  }
  return g.source;
}
