import type { Library } from './library.js';

export const fastify: Library = {
  docs: 'https://fastify.dev/docs/latest/Reference/',
  packages: 'fastify fastify-plugin',
  runs: {
    start: '*.addHook(onReady) *.register()',
    exit: '*.addHook({onClose,preClose})',
    request: '*.{get,post,put,patch,delete,all,options,head,route,addHook,setErrorHandler,setNotFoundHandler}()',
    later: '*.{listen,ready,after}()',
  },
  does: { serves: '*.listen()' },
  servesVisitors: true,
  requestData: { request: '.Fastify{Request,Reply}()' },
  decorates: 'decorateRequest decorateReply',
};
