import type { Library } from './library.js';

export const koa: Library = {
  docs: 'https://koajs.com/',
  packages: 'koa @koa/router koa-router',
  runs: { request: '*.{get,post,put,patch,delete,del,all,use,options,head,param}()', later: '*.listen()' },
  does: { serves: '*.listen()' },
  servesVisitors: true,
  requestData: { request: '.{,Parameterized,Router}Context()' },
};
