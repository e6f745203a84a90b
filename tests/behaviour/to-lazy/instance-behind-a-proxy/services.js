import { Mailer } from './mailer.js';

export const touched = new Set();

function traced(service) {
  return new Proxy(service, {
    get(target, key, receiver) {
      touched.add(key);
      return Reflect.get(target, key, receiver);
    },
  });
}

export const mailer = traced(new Mailer('smtp.test'));
export const announce = (people) => Promise.all(people.map((person) => mailer.send(person)));
