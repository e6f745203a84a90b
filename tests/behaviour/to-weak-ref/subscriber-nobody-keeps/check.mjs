// Giving the closure to its view is not enough: nothing but the router holds the view, while its element is still on the page.
export const maySkip = true;
export async function keeps({ assert, load, collect }) {
  const [{ enhance }, { Router }] = [await load('page.js'), await load('router.js')];
  const element = { textContent: '' };
  enhance([element]);
  await collect();
  Router.getInstance().go('shop/tea');
  assert.equal(element.textContent, 'shop > tea');
}
export async function repairs({ assert, load, isCollected }) {
  const { enhance } = await load('page.js');
  assert.ok(await isCollected(() => { const element = { textContent: '' }; enhance([element]); return element; }));
}
