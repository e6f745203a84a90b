const defaultMargins = [10, 20, 10, 20];

export function marginsFor(given = []) {
  return Object.assign(defaultMargins, given);
}
