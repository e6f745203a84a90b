// The only direct caller has an owner, but the function also travels in a plugin API, whose closure has none.
export const maySkip = true;
export async function keeps({ assert, load, collect }) {
  const [{ navigate }, { BreadcrumbView }, { installPlugins, report }] = await Promise.all(['router.mjs', 'breadcrumb-view.mjs', 'plugins.mjs'].map(load));
  const view = new BreadcrumbView();
  view.mount();
  installPlugins();
  await collect();
  navigate('/shop/tea');
  assert.deepEqual([view.crumbs, report()], [['shop', 'tea'], '/shop/tea']);
}
