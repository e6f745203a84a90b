const linkDefaults = {
  target: new URL('https://shop.example/help?from=app'),
  label: 'Help',
};

export function helpLink(given = {}, section) {
  const link = { ...linkDefaults, ...given };
  if (section) link.target.hash = section;
  return `[${link.label}](${link.target.href})`;
}
