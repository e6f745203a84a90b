import { chartOptions } from './chart.js';

export const sales = () => chartOptions({ title: 'Sales' }, 'red');
export const visits = () => chartOptions({ title: 'Visits' });
