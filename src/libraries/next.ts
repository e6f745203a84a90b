import type { Library } from './library.js';

export const next: Library = {
  docs: 'https://nextjs.org/docs/app/api-reference/file-conventions',
  packages: 'next',
  gives: { outcome: '/dynamic()' },
  lasting: '/router.useRouter().events /router.events',
  servesVisitors: true,
  requestData: {
    visitor: '/headers.{cookies,headers}()',
    request: '.{NextRequest,NextApiRequest,NextPageContext,GetServerSidePropsContext}()',
  },
  handlerExports: { request: 'getServerSideProps GET POST PUT PATCH DELETE' },
  reloads: /\/pages\/|\/app\/(?:.*\/)?(?:page|layout|route)\.[jt]sx?$/,
  files: [
    { path: /\/route\.[jt]sx?$/, exports: /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/, runs: 'request' },
    { path: /\/pages\/api\//, exports: /^default$/, runs: 'request' },
    { path: /\/(?:pages|app)\//, exports: /^(?:getServerSideProps|generateMetadata)$/, runs: 'request' },
    { path: /^(?:\/src)?\/(?:middleware|proxy)\.[jt]s$/, exports: /^(?:default|middleware|proxy)$/, runs: 'request' },
    { path: /^(?:\/src)?\/instrumentation\.[jt]s$/, exports: /^register$/, runs: 'start' },
    { path: /./, directive: 'use server', exports: /./, runs: 'request' },
    { path: /\/(?:pages\/_app|app\/(?:\[\w+\]\/)?layout)\.[jt]sx?$/, exports: /^default$/, runs: 'root' },
    { path: /\/pages\/|\/app\/(?:.*\/)?(?:page|layout|template)\.[jt]sx?$/, exports: /^default$/, runs: 'route' },
  ],
};
