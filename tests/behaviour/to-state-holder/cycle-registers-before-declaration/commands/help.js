import { register } from '../registry.js';

register('help');
