// A null answer decides nothing: the next call looks again, with its own argument.
export const maySkip = true;
export async function keeps({ assert, load }) {
  const { scan, getScanner } = await load('scanner.js');
  const { plugIn } = await load('usb.js');
  assert.equal(scan(), 'no scanner');
  plugIn('ibis');
  assert.equal(scan(), 'scanned by ibis');
  assert.equal(getScanner('ibis'), getScanner('ibis'));
}
export async function repairs({ assert, text }) {
  assert.match(text('scanner.ts'), /\bsingletonHolder[<(]/);
}
