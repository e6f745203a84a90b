export { DropZones as Zones } from './zones.js';
