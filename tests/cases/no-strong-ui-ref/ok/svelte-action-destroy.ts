const nodes = new Set<HTMLElement>();
export function sticky(node: HTMLElement) {
  nodes.add(node);
  return { destroy() { nodes.delete(node); } };
}
export const offset = () => [...nodes].reduce((sum, node) => sum + node.offsetHeight, 0);
