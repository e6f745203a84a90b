import type { Library } from './library.js';

export const express: Library = {
  docs: 'https://expressjs.com/en/5x/api.html',
  packages: 'express connect restify polka express-promise-router',
  runs: { request: '*.{get,post,put,patch,delete,del,all,use,options,head,param,ws}()', later: '*.listen()' },
  does: { serves: '*.listen()' },
  servesVisitors: true,
  requestData: { request: '.{Request,Response}()' },
  keeps: { settings: '().set()' },
};
