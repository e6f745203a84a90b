import picomatch from 'picomatch';
const matchers = Object.create(null);
export const matches = (file, pattern) => (matchers[pattern] ||= picomatch(pattern))(file);
