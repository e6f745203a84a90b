import { chart } from './chart.js';
export const dashboard = () => [chart('Sales'), chart('Costs')];
