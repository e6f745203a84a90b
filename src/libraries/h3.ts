import type { Library } from './library.js';

export const h3: Library = {
  docs: 'https://h3.dev/guide/basics/handler',
  packages: 'h3 nitropack nitro',
  isAmbient: true,
  runs: {
    request: `.define{Handler,EventHandler,CachedEventHandler,Middleware,RequestMiddleware}() .eventHandler()
      .H3().{get,post,put,patch,delete,all,use,on}()`,
    later: '.defineNitroPlugin()',
  },
  does: { fetches: '.$fetch()' },
  servesVisitors: true,
  requestData: {
    request: '.H3Event()',
    visitor:
      '.{getCookie,parseCookies,getHeader,getHeaders,getRequestHeader,getRequestHeaders,getRequestIP,useSession}()',
    asked: '.get{,Validated}{Query,RouterParam,RouterParams}() .getRequestURL()',
    sent: '.read{,Validated,Raw}Body() .read{,Multipart}FormData()',
    nothing: '.{useRuntimeConfig,getRequestHost,getRequestProtocol}()',
  },
};
