import { connect } from './bus.js';

let settings = null;

export async function open() {
 if (!settings) {
 settings = { channel: 'general' };
 Object.assign(settings, await connect());
 }
 return settings;
}

export const channel = () => settings.channel;
