export const printerOptions = { port: 'unset' };
let printer;

async function connect({ port }) {
  await new Promise((done) => setTimeout(done, 2));
  if (port === 'unset') throw new Error('no printer on that port');
  return { port };
}

export async function getPrinter() {
  if (!printer) printer = await connect(printerOptions);
  return printer;
}
