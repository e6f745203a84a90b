import type { Library } from './library.js';

export const hono: Library = {
  docs: 'https://hono.dev/docs/api/hono',
  packages: 'hono @hono/* elysia',
  runs: { request: '*.{get,post,put,patch,delete,all,use,on,options,openapi}() *.createMiddleware()' },
  does: { serves: '.serve() *.listen()' },
  servesVisitors: true,
  requestData: { request: '.Context()', visitor: '.get{,Signed}Cookie()' },
};
