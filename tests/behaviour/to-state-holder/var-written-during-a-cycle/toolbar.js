import { activeSkin, useSkin } from './skins.js';

export const toolbarClass = () => `toolbar-${activeSkin}`;
export const onToggle = () => useSkin(activeSkin === 'dark' ? 'light' : 'dark');
