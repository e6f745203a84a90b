export const defaults = { legend: true, height: 240 };
export function createChart(options) {
  const settings = Object.assign(defaults, options);
  return { settings };
}
