import { Toast } from './toast.js';

export const notifyAll = (deadlines: number[]): Toast[] => deadlines.map((until) => new Toast(until));
