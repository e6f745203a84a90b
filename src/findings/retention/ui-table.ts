/**
 * What a piece of UI is, which decides who owns it.
 * - `element`: a node or a component, owned by the page that shows it.
 * - `event`: owned by nobody once it is dispatched, and it pins its target.
 * - `handle`: a wrapper, window or widget that may have no owner but the slot.
 * - `record`: an object or array with any of these in it.
 */
export type UiKind = 'element' | 'event' | 'handle' | 'record';

const oneOf = (names: string): RegExp => new RegExp(`^(?:${names.trim().split(/\s+/).join('|')})$`);

const DOM_EVENTS = `(?:Mouse|Pointer|Keyboard|Touch|Focus|Drag|Wheel|Input|UI|Clipboard|Submit|Composition|Animation|Transition)Event`;

/** Type names, by the modules that they come from. The DOM's own come from none. */
export const UI_TYPES: readonly { readonly from?: RegExp; readonly names: RegExp; readonly kind: UiKind }[] = [
  { names: oneOf('(?:HTML|SVG|MathML)\\w*Element Element Node ChildNode ParentNode ShadowRoot'), kind: 'element' },
  { names: oneOf(`Event ${DOM_EVENTS}`), kind: 'event' },
  { names: oneOf('DocumentFragment Range NodeList NodeListOf HTMLCollection JQuery'), kind: 'handle' },
  { names: oneOf('CanvasRenderingContext2D WebGL2?RenderingContext'), kind: 'handle' },
  { from: /^p?react$/, names: oneOf(`SyntheticEvent ChangeEvent FormEvent ${DOM_EVENTS}`), kind: 'event' },
  { from: /^p?react$/, names: oneOf('Component PureComponent'), kind: 'element' },
  { from: /^vue$/, names: oneOf('ComponentPublicInstance ComponentInternalInstance'), kind: 'element' },
  { from: /^svelte$/, names: oneOf('SvelteComponent'), kind: 'handle' },
  { from: /^lit(?:-element)?$/, names: oneOf('LitElement ReactiveElement'), kind: 'element' },
  {
    from: /^@angular\//,
    names: oneOf('ElementRef ViewContainerRef ComponentRef TemplateRef EmbeddedViewRef ChangeDetectorRef'),
    kind: 'handle',
  },
  {
    from: /^electron(?:\/main)?$/,
    names: oneOf('BrowserWindow BaseWindow BrowserView WebContents WebContentsView'),
    kind: 'handle',
  },
  {
    from: /^(?:@codemirror\/view|codemirror|prosemirror-view|@tiptap\/pm\/view)$/,
    names: /^EditorView$/,
    kind: 'handle',
  },
  { from: /^@tiptap\//, names: /^Editor$/, kind: 'handle' },
  { from: /^monaco-editor/, names: /^I(?:Standalone)?CodeEditor$/, kind: 'handle' },
];

/** Namespaces that need no import, with the module that each stands for. */
export const AMBIENT_NAMESPACES = new Map([
  ['React', 'react'],
  ['Electron', 'electron'],
]);

/** Generic types that hold their first argument. */
export const CONTAINER_TYPES = oneOf('Array ReadonlyArray Set Iterable Readonly');

/** Properties that give an element whatever they are read from. */
export const ELEMENT_PROPERTIES = oneOf('activeElement nativeElement \\$el relatedTarget currentTarget srcElement');

/** Properties and methods that lead from a piece of UI to an element. */
export const STEPS_TO_ELEMENT = oneOf(`
  target parentElement parentNode offsetParent (?:first|last)(?:Element)?Child (?:next|previous)(?:Element)?Sibling
  shadowRoot closest querySelector`);

/** Makers of platform objects that keep a node in one property. */
export const NODE_KEEPERS = new Map([['createTreeWalker', 'currentNode']]);

/** Calls that make an element. */
export const ELEMENT_MAKERS = oneOf('createElement createElementNS cloneNode importNode');

/** Members that give an untyped value away. */
export const ELEMENT_MEMBERS = oneOf(`
  classList getBoundingClientRect scrollIntoView (?:offset|client|scroll)(?:Width|Height) scrollTop querySelector(?:All)?
  closest isConnected innerHTML innerText parentElement focus blur \\$el \\$forceUpdate`);
export const AMBIGUOUS_ELEMENT_MEMBERS = oneOf(`
  style dataset className tagName textContent hidden title (?:get|set|remove|has|toggle)Attribute addEventListener
  appendChild contains parentNode`);
export const ELEMENT_NAMES = oneOf('el elem element \\w+(?:El|Elem|Element)');
export const EVENT_MEMBERS = oneOf('preventDefault stopPropagation composedPath client[XY] page[XY] currentTarget');

/** Events of the DOM whose target is part of the page. */
export const ELEMENT_EVENTS = oneOf(`
  (?:dbl|aux)?click (?:mouse|pointer|touch|drag|key|focus)\\w* drop blur input submit contextmenu wheel`);

/** The hooks of a Vue directive, whose first parameter is its element. */
export const DIRECTIVE_HOOKS = oneOf('bind inserted beforeMount mounted updated componentUpdated');
