import type { Library } from './library.js';

export const lambda: Library = {
  docs: 'https://docs.aws.amazon.com/lambda/latest/dg/nodejs-handler.html',
  packages: 'aws-lambda',
  handlerExports: { serial: 'handler lambdaHandler' },
};

/** Bun and Deno take the same default export. */
export const workers: Library = {
  docs: 'https://developers.cloudflare.com/workers/runtime-apis/handlers/fetch/',
  packages: 'globalThis',
  servesVisitors: true,
  runs: { request: '.{Deno,Bun}.serve()' },
  handlerExports: { request: 'default.fetch onRequest{,Get,Post,Put,Patch,Delete}' },
  keeps: { settings: '.{Map,Headers,URLSearchParams}().{set,append}()' },
};

export const astro: Library = {
  docs: 'https://docs.astro.build/en/guides/middleware/',
  packages: 'astro astro:middleware',
  servesVisitors: true,
  runs: { request: '.defineMiddleware()' },
  requestData: { request: '.APIContext()' },
  files: [{ path: /\/src\/pages\/.*\.[jt]s$/, exports: /^(?:GET|POST|PUT|PATCH|DELETE|ALL)$/, runs: 'request' }],
};

export const remix: Library = {
  docs: 'https://remix.run/docs/en/main/guides/manual-mode',
  packages: '@remix-run/node @remix-run/cloudflare @remix-run/server-runtime',
  reloads: /\/app\/(?:routes\/|root\.)/,
  servesVisitors: true,
  requestData: { request: '.{Loader,Action,Data}FunctionArgs()' },
};

export const identities: Library = {
  docs: 'https://next-auth.js.org/configuration/nextjs#getserversession',
  packages: 'next-auth @clerk/nextjs @tanstack/react-start',
  requestData: { visitor: '.{getServerSession,auth,currentUser,getRequestHeaders}()', request: '.getRequest()' },
};
