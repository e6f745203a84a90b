import type { Library } from './library.js';

export const translations: Library = {
  docs: 'https://www.i18next.com/overview/api#changelanguage',
  packages: 'i18next i18n @lingui/core svelte-i18n moment moment-timezone dayjs numeral',
  keeps: {
    settings: '*.{changeLanguage,setLocale,activate,loadAndActivate}() .locale() .locale.set() .tz.setDefault()',
  },
};

export const signedInClients: Library = {
  docs: 'https://supabase.com/docs/guides/auth/server-side/creating-a-client',
  packages: '@supabase/* pocketbase googleapis google-auth-library',
  keeps: {
    settings: `*.auth.{setSession,setAuth,exchangeCodeForSession}() *.setCredentials()
      *.authStore.{loadFromCookie,save}()`,
    account: '*.auth.signInWithPassword() *.authWithPassword()',
  },
};

export const keyedServices: Library = {
  docs: 'https://docs.aws.amazon.com/AWSJavaScriptSDK/latest/AWS/Config.html#update-property',
  packages: 'aws-sdk @sendgrid/mail @sendgrid/client cloudinary',
  keeps: { settings: '.config.update() .setApiKey() {,.v2}.config()' },
};

export const sockets: Library = {
  docs: 'https://socket.io/docs/v4/server-api/#sockethandshake',
  packages: 'socket.io',
  servesVisitors: true,
  requestData: { request: '*.{on(connection),use()}<0>' },
};

export const stores: Library = {
  docs: 'https://svelte.dev/docs/kit/state-management#No-side-effects-in-load',
  packages: 'svelte redux @reduxjs/toolkit zustand vuex nanostores',
  keeps: { settings: '.{writable,atom}().{set,update}() *().{dispatch,commit,setState,replaceState}()' },
};

export const queryCaches: Library = {
  docs: 'https://www.apollographql.com/docs/react/performance/server-side-rendering',
  packages: '@apollo/client apollo-client @tanstack/query-core @tanstack/*-query',
  keeps: {
    nothing: '*.query(fetchPolicy:{no-cache,network-only})',
    answer: '.ApolloClient().query() .QueryClient().{fetchQuery,prefetchQuery,ensureQueryData}()',
  },
};

/** Their setters act on the current request's scope, or only record. */
export const telemetry: Library = {
  docs: 'https://docs.sentry.io/platforms/javascript/guides/node/enriching-events/scopes/',
  packages: '@sentry/* @bugsnag/* @opentelemetry/* prom-client dd-trace newrelic elastic-apm-node express-http-context',
  keeps: { nothing: '*' },
};
