const wait = (ms) => new Promise((done) => setTimeout(done, ms));
const tenants = { acme: { name: 'acme', db: null }, zeta: { name: 'zeta', db: null } };
const app = { tenant: tenants.acme };
async function connect(name) { await wait(3); return { name }; }
export function select(name) { app.tenant = tenants[name]; }
export async function getDb() {
  const { tenant } = app;
  if (!tenant.db) tenant.db = await connect(tenant.name);
  return tenant.db;
}
