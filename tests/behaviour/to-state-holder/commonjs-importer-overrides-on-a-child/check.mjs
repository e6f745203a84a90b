export const maySkip = true;
export async function keeps({ assert, load }) {
  const { default: audit } = await load('audit.cjs');
  const { default: page } = await load('status.cjs');
  assert.equal(page.status(), 'info');
  page.quiet();
  assert.equal(audit.describe(), 'logging at trace');
}
export async function repairs({ assert, load }) {
  const { default: page } = await load('status.cjs');
  page.quiet();
  assert.equal(page.status(), 'error');
}
