export const disk = { opened: 0, lines: [] };
let sink;

async function openSink() {
  disk.opened++;
  await new Promise((done) => setTimeout(done, 2));
  let closed = false;
  return { write: (line) => closed || disk.lines.push(line), close: () => (closed = true) };
}

export async function record(line) {
  if (!sink) {
    sink = await openSink();
  }
  sink.write(line);
}

export function shutDown() {
  void record('bye');
  sink?.close();
}
