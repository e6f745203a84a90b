import { getHost } from './host.js';

export const plugins = ['/health', '/metrics'].map((route) => ({
  async install() {
    await new Promise((done) => setTimeout(done, 1));
    const { routes } = await getHost();
    routes.push(route);
  },
}));
