export const applied = [];

export function defaultTheme() {
  return Theme.getInstance().name;
}

export class Theme {
  static #instance;
  static {
    applied.push(defaultThemeName(this.getInstance()));
  }

  constructor(key = 'light', fallback = key) {
    this.name = key;
    this.fallback = fallback;
    this.customised = arguments.length > 0;
  }

  static getInstance() {
    return (Theme.#instance ??= new Theme());
  }
}

function defaultThemeName(theme) {
  return theme.name;
}
