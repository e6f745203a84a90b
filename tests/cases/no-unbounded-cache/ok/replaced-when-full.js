import picomatch from 'picomatch';
let matchers = new Map();
export function matcher(pattern) {
  if (matchers.size > 500) matchers = new Map();
  if (!matchers.has(pattern)) matchers.set(pattern, picomatch(pattern));
  return matchers.get(pattern);
}
