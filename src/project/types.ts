import { alternativesOf, nameOfType, typeArgumentsOf, type TypeNode } from '../model/annotations.js';
import { isClass, isFunction, type Node, T } from '../model/syntax.js';
import { memberOf } from './members.js';
import { wholeOf } from './modules.js';
import type { Project } from './project.js';
import { isLost, outside, type Value } from './value.js';
import { valuesOf } from './values.js';

/** Generic types that stand for their first argument. */
const TRANSPARENT = /^(?:Promise|PromiseLike|Awaited|Readonly|Required|NonNullable)$/;

/** What `new` makes of classes. `step` is the call as a library path writes it. */
export function instancesOf(classes: readonly Value[], step = '()', project?: Project): Value[] {
  return classes.flatMap((value): Value | Value[] => {
    if (value.kind === 'outside') return outside(value.source, value.path + step);
    if (value.kind === 'module') return project ? instancesOf(wholeOf(project, value.model), step) : [];
    const { node } = value;
    const isBuilder = isClass(node) || isFunction(node) || node.type === T.TSInterfaceDeclaration;
    return value.kind === 'made' && isBuilder ? { kind: 'instance', node } : [];
  });
}

function valuesOfName(project: Project, name: Node): readonly Value[] {
  if (name.type !== T.TSQualifiedName) return valuesOf(project, name);
  return valuesOfName(project, name.left).flatMap((space) => memberOf(project, space, name.right.name));
}

/** What a declared type says of a value: the classes, interfaces and library types that it names. */
export function valuesOfType(project: Project, annotation: TypeNode | undefined): Value[] {
  if (!annotation) return [];
  return alternativesOf(project.modelOf(annotation), annotation).flatMap((type) => {
    if (type.type !== T.TSTypeReference) return [];
    if (TRANSPARENT.test(nameOfType(type) ?? '')) return valuesOfType(project, typeArgumentsOf(type)[0]);
    if (/^(?:Record|Partial|Pick|Omit|ReturnType|InstanceType)$/.test(nameOfType(type) ?? '')) return [];
    return instancesOf(valuesOfName(project, type.typeName).filter((value) => !isLost(value)));
  });
}
