export const maySkip = true;
export async function keeps({ assert, load }) {
  const { Preferences } = await load('preferences.js');
  const { preview } = await load('backup.js');
  const live = Preferences.getInstance();
  const text = JSON.stringify({ saved: live });
  live.fontSize = 20;
  assert.equal((await preview(text)).saved.describe(), '14px');
  assert.equal(Preferences.getInstance().describe(), '20px');
}
