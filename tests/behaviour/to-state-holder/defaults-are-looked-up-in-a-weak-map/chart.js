const defaults = { width: 400, colour: 'blue' };
const themes = new WeakMap([[defaults, 'house']]);

export function addTheme(options, name) {
  themes.set(options, name);
}

export function chart(title, given) {
  const options = given ?? defaults;
  options.title = title;
  return { options, theme: themes.get(options) ?? 'plain' };
}
