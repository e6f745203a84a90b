import { Tracer } from './tracer.js';

export const label = (): string => Tracer.getInstance()?.options.service ?? 'untraced';
export const boot = (service: string): string => Tracer.getInstance({ service }).options.service;
