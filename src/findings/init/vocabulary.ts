/** The words of a camelCase, snake_case or #private name, in lower case. */
export const wordsOf = (name: string | undefined): string[] =>
  (name ?? '').match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g)?.map((word) => word.toLowerCase()) ?? [];

const hasWord =
  (pattern: RegExp) =>
  (name: string | undefined): boolean =>
    wordsOf(name).some((word) => pattern.test(word));

/** Ending something is not initialising it, though it is guarded in the same way. */
export const speaksOfEnding = hasWord(
  /^(?:dispos|destroy|clos(?:e|ed|ing)$|stop|shut|teardown|tear$|cleanup|clean(?:ed|ing)?$|finish|end(?:ed|ing)?$|abort|cancel|terminat|kill|exit|quit|disconnect|unmount|logout|delet|remov|drain)/,
);

export const speaksOfSettingUp = hasWord(
  /^(?:init|ensur|setup|set$|boot|prepar|load|preload|hydrat|ready|connect|start|open|launch|migrat|configur|regist|install|warm|activat|seed|provision)/,
);

/** Calls that make something which should exist once, as opposed to calls that look something up. */
export const speaksOfMaking = hasWord(
  /^(?:creat|make|new|build|connect|open|launch|init|start|spawn|boot|dial|compil|instantiat|setup|instance|client|connection|pool|regist|subscrib|mint|issu|renew|refresh|login|authenticat|generat|install|download|clone)/,
);

export const speaksOfAnAttempt = hasWord(/^(?:promises?|pending|inflight|flight|deferred|ongoing)$/);

/** Methods that a framework calls once for each object. */
export const LIFECYCLE_HOOKS = new Set(
  `constructor main activate onModuleInit onApplicationBootstrap ngOnInit ngAfterViewInit componentDidMount firstUpdated
   created mounted beforeMount onload onStart`.split(/\s+/),
);

/** Wrappers that run a function once, or one call at a time. */
export const SHARING_WRAPPERS =
  /memo(?:i[sz]e|$)|once|lazy|single(?:ton|flight)|dedup|coalesc|^cache[d]?$|guarded|sequentiali[sz]e|synchroni[sz]ed|exclusive|throttle/i;

/** Callbacks that run once for each time that the code around them runs. */
export const ONE_SHOT_CALLS =
  /^(?:then|catch|finally|Promise|setTimeout|setImmediate|nextTick|queueMicrotask|once|onMount(?:ed)?|before(?:All|Each)?|after(?:All|Each)?|it|test|describe|whenReady)$/;
