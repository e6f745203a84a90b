const axisDefaults = {
  unit: 'kg',
  digits: 0,
  format: (value) => `${value.toFixed(axisDefaults.digits)} ${axisDefaults.unit}`,
};

export function axisLabels(values, given) {
  const options = Object.assign(axisDefaults, given);
  return values.map((value) => options.format(value));
}
