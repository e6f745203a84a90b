import './dark-skin.js';

export var activeSkin;

export function useSkin(name) {
  activeSkin = name;
}
