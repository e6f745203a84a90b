/** What a user adds to the built-in tables, through `settings.singletons`. */
export interface Settings {
  /** Type names that count as UI. */
  readonly uiTypes: readonly string[];
  /** Methods or functions that take a lock, either around a callback or until it is released. */
  readonly lockMethods: readonly string[];
  /** Decorators, base classes or static methods that make a class a singleton. */
  readonly singletonMarkers: readonly string[];
  /** Functions that take a request handler, or names under which one is exported. */
  readonly requestHandlers: readonly string[];
  /** False keeps the rules to the one file. */
  readonly project: boolean;
  /** A module to import the helpers from. */
  readonly runtime: string | undefined;
}

export const DEFAULT_SETTINGS: Settings = {
  uiTypes: [],
  lockMethods: [],
  singletonMarkers: [],
  requestHandlers: [],
  project: true,
  runtime: undefined,
};

export function readSettings(given: unknown): Settings {
  if (given === undefined) return DEFAULT_SETTINGS;
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new TypeError('settings.singletons must be an object.');
  }
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(DEFAULT_SETTINGS, name)) {
      const known = Object.keys(DEFAULT_SETTINGS).join(', ');
      throw new TypeError(`settings.singletons.${name} is unknown. The settings are: ${known}.`);
    }
    if (name === 'runtime') {
      if (typeof value !== 'string') throw new TypeError('settings.singletons.runtime must be a module name.');
    } else if (name === 'project') {
      if (typeof value !== 'boolean') throw new TypeError('settings.singletons.project must be true or false.');
    } else if (!Array.isArray(value) || value.some((item) => typeof item !== 'string')) {
      throw new TypeError(`settings.singletons.${name} must be an array of names.`);
    }
  }
  return { ...DEFAULT_SETTINGS, ...given };
}
