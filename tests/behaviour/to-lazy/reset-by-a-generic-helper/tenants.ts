import { billing, vault } from './billing.js';

const scoped: object[] = [billing];

function dropSessions(service: object): void {
  for (const key of Object.keys(service)) {
    if (key.endsWith('Session')) Reflect.set(service, key, null);
  }
}

export function enterTenant(tenant: string): Promise<{ tenant: string }> {
  vault.tenant = tenant;
  scoped.forEach(dropSessions);
  return billing.session();
}
