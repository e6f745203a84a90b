import { Prefs } from './prefs.js';

export const summary = () => ['theme', 'zoom', 'font'].map((name) => Prefs.getInstance().get(name));
export const savedAt = () => Prefs.getInstance().path;
export const zoomTo = (percent: number) => Prefs.getInstance().set('zoom', String(percent));
