export const written = [];
let file;

async function openFile() {
  await new Promise((done) => setTimeout(done, 2));
  return {
    async append(line) {
      written.push(line);
      return line.length;
    },
  };
}

export async function record(line) {
  if (!file) {
    file = await openFile();
    return file.append(line);
  }
  return file.append(line);
}
