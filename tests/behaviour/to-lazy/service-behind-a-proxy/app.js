import { Catalog } from './catalog.js';

export const statuses = [];

function observable(target, onChange) {
  return new Proxy(target, {
    set(object, key, value) {
      object[key] = value;
      onChange(key, value);
      return true;
    },
  });
}

export const catalog = observable(new Catalog(), (key, value) => key === 'status' && statuses.push(value));
export const findAll = (skus) => Promise.all(skus.map((sku) => catalog.find(sku)));
