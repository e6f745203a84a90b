import { loadAtlas } from './atlas.js';

export const caption = () => `${loadAtlas().received()} bytes`;
