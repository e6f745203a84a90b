class Theme {
  colour = 'grey';

  applySaved() {
    throw new Error('no saved theme');
  }
}

let theme;

export function getTheme() {
  if (!theme) {
    theme = new Theme();
    theme.applySaved();
  }
  return theme;
}

export const colour = () => theme.colour;
