import { getReporter } from './telemetry.js';

export const prefs = { channel: 'beta', optedOut: false };
export const track = async (event: string) => (await getReporter(prefs, 'web', 'v2')).report(event);
export const trackAll = (events: string[]) => Promise.all(events.map((event) => track(event)));
