import { Metrics } from './metrics.js';

export const paidMetric = (): string => Metrics.getInstance('shop').nameOf('paid');
