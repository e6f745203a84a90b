import { wordsOf } from '../../model/words.js';

// Without types, names are the only sign of what a call costs. They decide whether a fault matters, never whether it exists.

export const verbOf = (name: string | undefined): string =>
  wordsOf(name ?? '')
    .split(' ', 1)
    .join('');

/** A test for names that have a word which starts with one of `stems`. A stem that ends in `$` is a whole word. */
function hasWord(stems: string): (name: string | undefined) => boolean {
  const pattern = new RegExp(`^(?:${stems.trim().split(/\s+/).join('|')})`);
  return (name) =>
    wordsOf(name ?? '')
      .split(' ')
      .some((word) => pattern.test(word));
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

/** Methods that a framework calls once for each object. */
export const LIFECYCLE_HOOKS = new Set(
  `constructor main activate onModuleInit onApplicationBootstrap ngOnInit ngAfterViewInit componentDidMount firstUpdated
   created mounted beforeMount onload onStart`.split(/\s+/),
);

/** Wrappers that run a function once, or one call at a time. */
export const SHARING_WRAPPERS =
  /memo(?:i[sz]e|$)|once|lazy|single(?:ton|flight)|dedup|coalesc|^cached?$|guarded|sequentiali[sz]e|synchroni[sz]ed|exclusive|throttle/i;

/** Calls whose callback runs once for each time that the code around them runs, or once for a command-line program. */
export const ONE_SHOT_CALLS = new Set(
  `then catch finally Promise setTimeout setImmediate nextTick queueMicrotask once onMount onMounted whenReady action
   before beforeAll beforeEach after afterAll afterEach it test describe`.split(/\s+/),
);
