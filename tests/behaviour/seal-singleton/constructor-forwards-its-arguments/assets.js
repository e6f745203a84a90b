import { MediaTypes } from './media-types.js';

export const contentType = (file) => MediaTypes.getInstance().of(file);

export function addType(extension, type) {
  MediaTypes.getInstance().set(extension, type);
}
