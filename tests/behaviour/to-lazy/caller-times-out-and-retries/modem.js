export const line = { dropNext: 0, dials: 0 };
let modem;

function connect() {
  line.dials++;
  return new Promise((done) => {
    if (line.dropNext-- > 0) return; // no answer ever comes
    setTimeout(() => done({ baud: 9600 }), 1);
  });
}

export async function getModem() {
  if (!modem) modem = await connect();
  return modem;
}
