import type { Library } from './library.js';

export const hapi: Library = {
  docs: 'https://hapi.dev/api/',
  packages: '@hapi/hapi hapi',
  runs: { request: '*.{route,ext}()' },
  does: { serves: '*.start()' },
};

/** Their decorators make a method answer requests. */
export const controllers: Library = {
  docs: 'https://github.com/typestack/routing-controllers#readme',
  packages: 'routing-controllers tsoa @tsoa/runtime @tsed/* type-graphql inversify-express-utils @loopback/rest',
  runs: {
    request: `.{Get,Post,Put,Patch,Delete,All,Query,Mutation,FieldResolver}() .http{Get,Post,Put,Patch,Delete}()
      .{get,post,put,patch,del}()`,
  },
};

export const graphQl: Library = {
  docs: 'https://www.apollographql.com/docs/apollo-server/data/resolvers',
  packages: '@apollo/server apollo-server* graphql-yoga @graphql-tools/schema',
  runs: { request: '.{ApolloServer,createSchema,createYoga,makeExecutableSchema}()' },
};

/** The root types, under which a map of resolvers has the functions that requests run. */
export const RESOLVER_GROUPS = 'Query Mutation';

export const meteor: Library = {
  docs: 'https://docs.meteor.com/api/meteor',
  packages: 'meteor',
  isAmbient: true,
  runs: {
    request: '.Meteor.{methods,publish}() .WebApp.{connectHandlers,handlers}.*()',
    later: '.Meteor.{startup,defer,setTimeout}()',
    timer: '.Meteor.setInterval()',
  },
};

/** They ask again when a key changes, when the window gets the focus, and after a failure. */
export const queryHooks: Library = {
  docs: 'https://tanstack.com/query/latest/docs/framework/react/guides/important-defaults',
  packages: '@tanstack/*-query react-query swr',
  runs: { effect: '() .{use,create}{,Infinite,Suspense}Query()', gesture: '.{use,create}Mutation()' },
};
