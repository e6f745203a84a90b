import type { Library } from './library.js';

export const nest: Library = {
  docs: 'https://docs.nestjs.com/fundamentals/injection-scopes',
  packages: '@nestjs/*',
  runs: {
    request: `.{Get,Post,Put,Patch,Delete,All,Sse,Query,Mutation,ResolveField}()
      .{MessagePattern,EventPattern,SubscribeMessage,Process}()`,
    event: '.OnEvent()',
    timer: '.{Cron,Interval}()',
  },
  does: { serves: '*.listen()' },
  injects: { module: '.Module()' },
  // Earlier versions merge dynamic modules that are made with equal options.
  runsAllJobs: { calls: '.{Schedule,EventEmitter}Module.forRoot()', package: '@nestjs/core', since: 11 },
  provides: {
    each: '.{Injectable,Controller}(scope:{REQUEST,TRANSIENT})',
    one: '.{Injectable,Controller,Resolver,WebSocketGateway,Processor}()',
  },
  hooks: {
    start: 'onModuleInit onApplicationBootstrap',
    exit: 'onModuleDestroy beforeApplicationShutdown onApplicationShutdown',
    request: 'canActivate intercept',
  },
  servesVisitors: true,
  requestData: {
    request: '.{Req,Request,Res,Response,Context,ExecutionContext}()',
    visitor: '.{Headers,Session,Ip}()',
    asked: '.{Query,Param}()',
    sent: '.{Body,Args,UploadedFile,UploadedFiles,Payload,MessageBody}()',
  },
};
