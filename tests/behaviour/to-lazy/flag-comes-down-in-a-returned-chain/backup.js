export const disk = { full: false, uploads: 0, finish: null };
let running = false;

async function writeArchive() {
  await new Promise((done) => setTimeout(done, 2));
  if (disk.full) throw new Error('disk full');
  return 'backup.tar';
}

function upload(file) {
  disk.uploads++;
  return new Promise((done) => {
    disk.finish = () => done(`${file} sent`);
  });
}

export async function backUp() {
  if (running) return;
  running = true;
  const file = await writeArchive();
  return upload(file).then((receipt) => {
    running = false;
    return receipt;
  });
}

export const schedule = () => setInterval(() => backUp().catch(() => {}), 60_000);
