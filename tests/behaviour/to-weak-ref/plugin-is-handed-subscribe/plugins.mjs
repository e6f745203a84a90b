import { onNavigate as afterEach } from './router.mjs';

const api = { version: 2, hooks: { afterEach } };
const pageViews = [];

const builtIn = [
  function analytics({ hooks }) {
    hooks.afterEach((path) => pageViews.push(path));
  },
];

export const installPlugins = () => builtIn.forEach((install) => install(api));
export const report = () => pageViews.join();
