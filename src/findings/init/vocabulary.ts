import { wordsOf } from '../../model/words.js';

// Without types, names are the only sign of what a call costs. They decide whether a fault matters, never whether it exists.

type NameTest = (name: string | undefined) => boolean;

export const verbOf = (name: string | undefined): string =>
  wordsOf(name ?? '')
    .split(' ', 1)
    .join('');

/** A test for names that have a word which starts with one of `stems`. A stem that ends in `$` is a whole word. */
function hasWord(stems: string): NameTest {
  const pattern = new RegExp(`^(?:${stems.trim().split(/\s+/).join('|')})`);
  return (name) =>
    wordsOf(name ?? '')
      .split(' ')
      .some((word) => pattern.test(word));
}

/** A test for names as they are spelt, without splitting them into words. */
function matches(pattern: RegExp): NameTest {
  return (name) => pattern.test(name ?? '');
}

function isOneOf(names: string): NameTest {
  const known = new Set(names.trim().split(/\s+/));
  return (name) => known.has(name ?? '');
}

function hasVerb(verbs: string): NameTest {
  const isVerb = isOneOf(verbs);
  return (name) => isVerb(verbOf(name));
}

/** Ending something is not initialising it, though it is guarded in the same way. */
export const speaksOfEnding =
  hasWord(`dispos destroy close closing stop shut teardown tear$ clean finish end$ ended ending
  abort cancel terminat kill exit quit disconnect unmount logout delet remov drain`);

export const speaksOfSettingUp =
  hasWord(`init ensur setup up$ boot prepar load preload hydrat ready connect start open launch
  migrat configur regist install warm activat seed provision`);

/** Things that cost much, or go wrong, when there are two of them. */
export const speaksOfResource =
  hasWord(`connect open launch spawn listen dial boot subscri migrat pool client worker browser
  socket server$ login authenticat mint issue$ renew token$ tokens$ install download regist compil instantiat wasm database db$
  secret unlock seed`);

export const speaksOfMaking = hasWord(
  `creat make build init start setup produc prepar factory load pretrained warm hydrat generat provision acquir obtain`,
);

export const speaksOfNetwork = hasWord(
  `fetch request$ http axios api$ remote discover exchang refresh oauth credential sdk post$`,
);

export const speaksOfStorage = hasWord(`query sql table schema index redis mongo script url$ uri$ bucket`);

/** Plain data, of which a second copy does no harm. */
export const speaksOfData = hasWord(
  `config cfg$ setting pref data$ info$ path$ dir$ id$ name$ names$ version state$ meta result json$`,
);

const isLookupVerb =
  hasWord(`get$ find$ read$ list$ lookup$ resolve$ is$ has$ check$ stat$ exists$ parse$ to$ json$ text$
  map$ filter$ trim$ split$ access$ count$ detect$ select$ mkdir$ import$ derive$ digest$ evaluate$ send$`);

export const speaksOfLookingUp = (name: string | undefined): boolean => isLookupVerb(verbOf(name));

export const speaksOfAnAttempt = hasWord(`promise pending inflight flight deferred ongoing`);

/** The world outside the process, where a second try may go better than the first. */
export const speaksOfOutside: NameTest = (name) =>
  speaksOfResource(name) || speaksOfNetwork(name) || speaksOfStorage(name);

export const speaksOfFetching = hasWord(`fetch$ load$ request$`);

/** Saving, logging or questioning a value is not part of making it usable. */
export const speaksOfPersisting = hasVerb(`save persist is has store write update log emit notify track flush`);

export const speaksOfAsking = hasVerb(`is has includes`);

/** Methods that a framework calls once for each object. */
export const isLifecycleHook = isOneOf(
  `constructor main activate onModuleInit onApplicationBootstrap ngOnInit ngAfterViewInit componentDidMount firstUpdated
   created mounted beforeMount onload onStart`,
);

/** Wrappers that run a function once, or one call at a time. */
export const isSharingWrapper = matches(
  /memo(?:i[sz]e|$)|once|lazy|single(?:ton|flight)|dedup|coalesc|^cached?$|guarded|sequentiali[sz]e|synchroni[sz]ed|exclusive|throttle/i,
);

/** Calls whose callback runs once for each time that the code around them runs, or once for a command-line program. */
export const isOneShotCall = isOneOf(
  `then catch finally Promise setTimeout setImmediate nextTick queueMicrotask once onMount onMounted whenReady action
   before beforeAll beforeEach after afterAll afterEach it test describe`,
);

/** Calls whose callback is the rest of the work, and not an answer to an event. */
export const isContinuation = isOneOf(`then finally setTimeout`);

export const isTimer = isOneOf(`setTimeout setInterval`);

export const isPause = isOneOf(`sleep delay pause wait`);

/** Calls by which a caller waits, or asks to be called back. */
export const isWaitingCall = matches(/^(?:push|once|on|then|setTimeout)$|wait|until|poll/i);

/** Calls that make nothing new. */
export const isFreeCall = isOneOf(`getInstance require sleep delay wait now`);

/** Calls that leave one more of something behind each time. */
export const isRegistration = matches(
  /^(?:on|addEventListener|addListener|subscribe|setInterval|appendChild|use|register\w*)$/,
);

export const isRethrow = matches(/^(?:reject|re[tT]hrow|throw)/);

export const isFailureEvent = matches(/error|fail|close|exit/i);

/** Built-in classes that only hold what they are given. */
export const isValueHolder = matches(/^(?:Map|Set|Date|URL|RegExp|Error|\w*Array|Blob|Response|\w*Stream)$/);

/** What makes a table that keeps its entries: `new Map()`, `new WeakMap()` or `Object.create(null)`. */
export const isPlainTableMaker = isOneOf(`Map WeakMap create`);

export const isIntegerArray = matches(/^(?:Big)?(?:Ui|I)nt\d+Array$/);

/** Fields such as `createdAt` and `useCount`, which say something about a value and are no part of it. */
export const isBookkeeping = matches(/(?:At|Time|Used|ount)$/);

export const isInternalName = matches(/^(?:_|do[A-Z])|(?:Internal|Impl|Unlocked|Locked)$/);

export const isInitName = isOneOf(`init initialise initialize setup`);

export const isEnsureName = matches(/^#?_?ensure/);

export const isFetchName = matches(/^_?fetch/);

export const isGetInstanceName = isOneOf(`getInstance instance`);

/** A class's one instance, as opposed to one that it keeps for some purpose. */
export const namesSoleInstance = matches(/instance|singleton|^#?_?shared\b/i);

export const namesSharedInstance = matches(/instance|singleton|shared/i);

/** A function whose callers take it that something is ready when it returns. */
export const promisesReadiness = matches(/ensure|init|load|setup|ready|connect|open/i);

/** What is awaited in order to know that something is ready. */
export const namesReadiness = matches(/ready|wait|connect/i);

/** Signs that code waits for a set-up, and not for a use of what was set up. */
export const namesWaitForSetUp = matches(/promise|ready|wait|connect|init/i);

export const namesLiveness = matches(/connect|open|ready|alive/i);

export const namesOpening = matches(/connect|open|launch|listen|spawn/i);

/** What is issued anew each time that it is fetched. */
export const namesSecret = matches(/token|secret/i);

/** What has to be made, though the call is named as a lookup. */
export const namesCredential = matches(/token|secret|connection|credential/i);

/** What is looked up outside the process. */
export const namesRemoteThing = matches(/secret|token|connection|server/i);

export const namesEndpoint = matches(/\b(?:baseUrl|endpoint|authToken|apiKey)\b/);
