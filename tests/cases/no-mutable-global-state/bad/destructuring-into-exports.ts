import { readSettings } from './disk';
export let locale = 'en', timeZone = 'UTC';
export async function reload() { ({ locale, timeZone } = await readSettings()); }
