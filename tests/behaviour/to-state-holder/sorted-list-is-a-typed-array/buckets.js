const limits = Float64Array.of(100, 5, 25, 1000);

export function sortedLimits(descending) {
  return limits.sort((a, b) => (descending ? b - a : a - b));
}
