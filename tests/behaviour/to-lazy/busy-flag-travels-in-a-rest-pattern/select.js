import { getCountries, viewProps } from './store.js';

export function className() {
  const on = Object.entries(viewProps()).filter(([, value]) => value === true);
  return ['select', ...on.map(([name]) => `is-${name}`)].join(' ');
}

export const mountAll = (fields) => Promise.all(fields.map(async () => (await getCountries()).length));
