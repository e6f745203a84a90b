const axis = { color: 'grey', ticks: 5 };
const defaults = { title: '', x: axis, y: axis };

// Both axes have one style unless a caller gives them their own.
export function chartOptions(given, color) {
  const options = { ...defaults, ...given };
  if (color) options.x.color = color;
  return options;
}
