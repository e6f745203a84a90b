const hooks = [];
let app;
export const onStart = (hook) => { hooks.push(hook); };
export async function getApp() {
  if (app) return app;
  app = { routes: [] };
  await new Promise((done) => setTimeout(done, 2));
  for (const hook of hooks) await hook();
  return app;
}
