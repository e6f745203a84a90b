// What the members of elements and events say of a value that has no type.

const oneOf = (names: string): RegExp => new RegExp(`^(?:${names.trim().split(/\s+/).join('|')})$`);

/** Namespaces that need no import, with the module that each stands for. */
export const AMBIENT_NAMESPACES = new Map([
  ['React', 'react'],
  ['Electron', 'electron'],
]);

/** Generic types that hold their first argument. */
export const CONTAINER_TYPES = oneOf('Array ReadonlyArray Set Iterable Readonly');

/** Properties that give an element whatever they are read from. */
export const ELEMENT_PROPERTIES = oneOf('activeElement nativeElement \\$el relatedTarget currentTarget srcElement');

/** React's ways to a component's element. */
export const ROOT_GETTERS = oneOf('findDOMNode getDOMNode');

/** Properties and methods that lead from a piece of UI to an element. */
export const STEPS_TO_ELEMENT = oneOf(`
  target parentElement parentNode offsetParent (?:first|last)(?:Element)?Child (?:next|previous)(?:Element)?Sibling
  shadowRoot closest querySelector`);

/** Makers of platform objects that keep a node in one property. */
export const NODE_KEEPERS = new Map([['createTreeWalker', 'currentNode']]);

/** Calls that make an element. */
export const ELEMENT_MAKERS = oneOf('createElement createElementNS cloneNode importNode');

/** Calls that take their receiver, or their argument, off the page for good. */
export const DETACHES_RECEIVER = oneOf('remove destroy dispose \\$destroy unmount');
export const DETACHES_ARGUMENT = oneOf('removeChild removeChildView removeBrowserView unmountComponentAtNode');

/** Members that give an untyped value away. */
export const ELEMENT_MEMBERS = oneOf(`
  classList getBoundingClientRect scrollIntoView (?:offset|client|scroll)(?:Width|Height) scrollTop querySelector(?:All)?
  closest isConnected innerHTML innerText style dataset className appendChild parentElement focus blur \\$el \\$forceUpdate`);
export const EVENT_MEMBERS = oneOf('preventDefault stopPropagation composedPath client[XY] page[XY] currentTarget');

/** Events of the DOM whose target is part of the page. */
export const ELEMENT_EVENTS = oneOf(`
  (?:dbl|aux)?click (?:mouse|pointer|touch|drag|key|focus)\\w* drop blur input submit contextmenu wheel`);

/** The hooks of a Vue directive, whose first parameter is its element. */
export const DIRECTIVE_HOOKS = oneOf('inserted beforeMount mounted componentUpdated');

/** What a file that handles UI has somewhere in its text. */
export const SPEAKS_OF_UI =
  /\b(?:document|addEventListener|querySelector|innerHTML|classList|webContents|electron|vscode)\b|\.(?:destroy|dispose|remove)\(\)/;
