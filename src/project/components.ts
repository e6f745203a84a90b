import { returnedBy } from '../model/calls.js';
import { isComponentClass, isComponentOptions } from '../model/lifetimes.js';
import { scriptAround } from '../model/model.js';
import { choicesOf } from '../model/origins.js';
import { isComponentFile } from '../model/scripts.js';
import { isClass, isFunction, keyOf, type Node, T, unwrap, userOf } from '../model/syntax.js';
import { invocationAt } from './callers.js';
import { lineageOf } from './members.js';
import { type Question, remembered } from './memo.js';
import type { Project } from './project.js';
import { usesOf } from './uses.js';

function isJsx(node: Node): boolean {
  const { type } = unwrap(node);
  return type === T.JSXElement || type === T.JSXFragment || choicesOf(node)?.some(isJsx) === true;
}

export const isTagName = (node: Node): boolean => node.parent?.type === T.JSXOpeningElement;

/** Whether a framework makes instances of it: a class, an options object, or a function that is rendered and not called. */
export const isComponent: Question<Node, boolean> = remembered(false, (project: Project, node: Node): boolean => {
  const model = project.modelOf(node);
  if (isClass(node)) return lineageOf(project, node).filter(isClass).some(isComponentClass);
  if (!isFunction(node)) {
    const isOfFile =
      node.type === T.ObjectExpression &&
      isComponentFile(model.path) &&
      userOf(node).type === T.ExportDefaultDeclaration;
    const takesMixins = node.type === T.ObjectExpression && node.properties.some((part) => keyOf(part) === 'mixins');
    return isOfFile || takesMixins || isComponentOptions(node);
  }
  if (node.parent.type === T.MethodDefinition || node.parent.type === T.JSXExpressionContainer) return false;
  if (!/\.[jt]sx$|\.m?js$/.test(model.path) && !model.text.includes('react')) return false;
  const { nodes } = usesOf(project, node);
  if (nodes.some(isTagName)) return true;
  const isInline =
    node.parent.type === T.CallExpression && nodes.length === 1 && node.parent.callee.type === T.MemberExpression;
  return !isInline && returnedBy(model, node).some(isJsx) && !nodes.some(invocationAt);
});

/** The component whose code a node is part of. For a Vue or Svelte file's own script that is its program. */
export function componentAround(project: Project, node: Node): Node | undefined {
  for (let at = node.parent; at; at = at.parent) {
    if ((isFunction(at) || isClass(at) || at.type === T.ObjectExpression) && isComponent(project, at)) return at;
  }
  const model = project.modelOf(node);
  return scriptAround(model, node)?.perComponent ? model.program : undefined;
}
