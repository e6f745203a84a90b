import { getVault } from './vault.js';
export const tryRemembered = () => getVault('outdated').catch(() => null);
export const submit = (password) => getVault(password);
