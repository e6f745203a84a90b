import type { Library, Table } from './library.js';
import type { RequestPart } from './server-facts.js';

export const http: Library = {
  docs: 'https://nodejs.org/api/http.html#class-httpincomingmessage',
  packages: 'http https http2 @trpc/server',
  servesVisitors: true,
};

/** The members of a request, on which the server frameworks and their usual middleware largely agree. */
export const REQUEST_PARTS: Table<RequestPart> = {
  request: `req request raw res response event node ctx context locals var state switchToHttp getRequest getResponse
    getContext clone`,
  visitor: `headers header cookies cookie signedCookies session user auth ip ips subdomains acceptsLanguages
    getClientAddress requestContext identity handshake`,
  asked: 'query params param url originalUrl path nextUrl searchParams pathParameters queryStringParameters',
  sent: 'body rawBody json text formData parseBody valid file files payload input on Records arguments',
  nothing: `app server env platform cloudflare runtime executionCtx log fetch resolve next children stageVariables
    protocol method route secure socket`,
};

/** Headers and parts of an address that tell of the server or the message, and not of the visitor. */
export const IMPERSONAL = /^(?:(?:x-forwarded-)?(?:host|proto|port)|hostname|protocol|content-(?:length|type))$/i;

/** How frameworks name the handlers of requests that are sent in order to change something. */
export const COMMANDS = /^(?:post|put|patch|del(?:ete)?|actions?|mutation)$/i;

export const RESPONSE_METHODS = 'send json end status sendStatus sendFile redirect render writeHead setHeader code';
