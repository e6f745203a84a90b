import Fastify from 'fastify';
export class RequestContext { static userId?: string; }
export const app = Fastify();
app.addHook('onRequest', async (request) => { RequestContext.userId = request.headers['x-user'] as string; });
