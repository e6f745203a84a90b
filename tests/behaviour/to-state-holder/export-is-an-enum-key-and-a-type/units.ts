export enum Units { Metric, Imperial }
export let units: Units = Units.Metric;

export function toggleUnits(): Units {
  return (units = units === Units.Metric ? Units.Imperial : Units.Metric);
}
