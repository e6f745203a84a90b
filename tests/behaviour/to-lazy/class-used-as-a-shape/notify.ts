import { Mailer } from './mailer.js';

const smtp = new Mailer();
const dryRun: Mailer = {
  send: async (to) => `skipped:${to}`,
  open: async () => {},
};

export function notify(people: string[], live: boolean): Promise<string[]> {
  const mailer = live ? smtp : dryRun;
  return Promise.all(people.map((person) => mailer.send(person)));
}
