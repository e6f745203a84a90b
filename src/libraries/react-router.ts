import type { Library } from './library.js';

export const reactRouter: Library = {
  docs: 'https://reactrouter.com/start/framework/route-module',
  packages: 'react-router react-router-dom @react-router/* @remix-run/* @tanstack/react-router wouter',
  runs: { route: '.{Route,Switch,createFileRoute(),createRoute}{,()}' },
  lasting: '.{useHistory,useRouter,useNavigate}()',
  listeners: { adds: '.useHistory().listen()' },
  files: [
    { path: /\/routes\/|\/root\.[jt]sx$/, exports: /^(?:loader|action)$/, runs: 'request' },
    { path: /\/entry\.server\.[jt]sx?$/, exports: /^default$/, runs: 'request' },
    { path: /\/app\/root\.[jt]sx$/, exports: /^default$/, runs: 'root' },
    { path: /\/app\/routes\//, exports: /^default$/, runs: 'route' },
  ],
};
