const wait = (ms) => new Promise((done) => setTimeout(done, ms));
const today = () => new Date(Date.now()).toISOString().slice(0, 10);
let file;
async function open(day) { await wait(4); return { day, lines: [] }; }
async function getFile() {
  if (!file || file.day !== today()) {
    file = await open(today());
  }
  return file;
}
export async function write(line) {
  const target = await getFile();
  target.lines.push(line);
  return target.day;
}
