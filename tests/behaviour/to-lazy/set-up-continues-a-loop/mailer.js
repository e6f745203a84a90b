const wait = (ms) => new Promise((done) => setTimeout(done, ms));
export const smtp = { refusals: 1 };
let transport;
async function connect() {
  await wait(2);
  if (smtp.refusals-- > 0) throw new Error('busy');
  return { send: (to) => `sent ${to}` };
}
export async function sendAll(addresses) {
  const report = [];
  for (const to of addresses) {
    if (!transport) {
      try {
        transport = await connect();
      } catch {
        continue;
      }
    }
    report.push(transport.send(to));
  }
  return report;
}
