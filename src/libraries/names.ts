import type { Library } from './library.js';

/** The only place where a name stands in for a fact: for calls into a library that has no entry, or out of sight. */
export const names: Omit<Library, 'docs' | 'packages'> = {
  runs: {
    request: '.{get,post,put,patch,delete,all,use}(/*)',
    timer: '.setInterval()',
    later: '.setTimeout()',
    serial: '.{runExclusive,exclusiveRun,withLock,synchronized,acquire,enqueue}()',
    shared: '.{memoize,memoise,pMemoize,lazy}{,()}',
    inline: '.{retry,withRetry,pRetry,transaction}()',
  },
  posts: '.{login,authenticate,download,post}*()',
  closes: '.{close,end,quit,disconnect,terminate,kill,destroy,dispose,shutdown,stop,unsubscribe}()',
  locks: { exclusive: '.{acquire,acquireAsync,acquireLock,lock}()' },
  keeps: {
    settings: `.{set,use}{,Access,Auth,Bearer,Default}{Token,Credentials,Auth,User,Tenant,Session,Header,Locale,Language}()
      .{set,setState,dispatch,loadFromCookie}()`,
  },
  gives: { argument: '.{debounce,throttle}()' },
  does: {
    serves: '.listen()',
    listens: '.setInterval()',
    opens: `.{connect,open,launch,spawn,dial,boot,start}*()
      .{create,make,get}*{Connection,Pool,Worker,Server,Socket,Browser,Channel}() .load*Model()`,
    writes: '.{login,authenticate,refresh,renew,register,migrate,install,download,upload,insert,post}*()',
    fetches: '.{fetch,request,query,discover}*()',
    reads: '.{get,find,read,list,lookup,resolve,is,has,check,parse,json,text,sleep,delay,wait}*()',
    makes: '.{create,make,build,init,setup,load,compile}*()',
  },
};
