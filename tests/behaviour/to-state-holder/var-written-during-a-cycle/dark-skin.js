import { activeSkin, useSkin } from './skins.js';

if (activeSkin === undefined) useSkin('dark');
