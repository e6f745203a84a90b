import {
  baseOf,
  type ClassNode,
  functionAround,
  isClass,
  keyOf,
  type Node,
  startOf,
  T,
} from '../../../model/syntax.js';
import { lineageOf } from '../../../project/members.js';
import { linesBefore } from '../../layout.js';
import { refuse } from '../../rewrite.js';
import { indentAt } from '../../style.js';
import type { Plan } from '../plan.js';
import { memberNameOf, type Route } from '../route.js';
import { siteOf } from '../site.js';
import { isPlainClosure, isStable, isWrittenOnce, meansSameAt } from '../stability.js';
import { fieldName } from './member-names.js';
import { type Home, optionalType } from './owner.js';

const fieldsOf = (owner: ClassNode): Node[] =>
  owner.body.body.filter((member) => member.type === T.PropertyDefinition && !member.static);

/** Adds a field after those at the top of a class, or before them all where an initialiser could need it. */
function addField(plan: Plan, owner: ClassNode, route: Route, code: string): void {
  const members = owner.body.body;
  const firstMethod = members.findIndex(({ type }) => type !== T.PropertyDefinition);
  const isNeededEarly = route.entries.includes(undefined);
  const last = isNeededEarly ? undefined : members[(firstMethod < 0 ? members.length : firstMethod) - 1];
  const first = members[0] ?? refuse('the class is empty');
  const next = last ? members[members.indexOf(last) + 1] : first;
  const line = code + (next && /^[[*(]/.test(plan.model.textOf(next)) ? ';' : plan.style.semi);
  if (!plan.model.textOf(owner.body).includes('\n')) refuse('the class is written on one line');
  plan.gather(owner.body, [line], (lines) => {
    const spaced = lines.flatMap((each) => (each.includes('\n') && last ? ['', each] : [each]));
    if (last) plan.afterMember(last, spaced);
    else plan.add(linesBefore(plan.model, first, [...lines, '']));
  });
}

/** A base class's constructor runs before a new field exists, and may call the method that needs it. */
function isCalledByBase({ context: { project } }: Plan, owner: ClassNode, route: Route): boolean {
  const names = route.steps
    .flatMap((step) => memberNameOf(functionAround(step)) ?? [])
    .filter((name) => name !== 'constructor');
  return lineageOf(project, owner)
    .filter(isClass)
    .slice(1)
    .some((base) => names.some((name) => project.modelOf(base).textOf(base).includes(`this.${name}(`)));
}

/** Keeps things in fields. */
export function classHome(plan: Plan, owner: ClassNode, route: Route, ends: readonly Node[], isOnce: boolean): Home {
  const { model } = plan;
  const isTyped = plan.isTyped(owner);
  const nameFor = (wanted: readonly string[]): string => {
    const name = fieldName(plan, owner, wanted);
    return fieldsOf(owner).some((field) => keyOf(field)?.startsWith('#')) ? `#${name}` : name;
  };
  const declared = (name: string, isConstant?: boolean): string =>
    (isTyped ? `${name.startsWith('#') ? '' : 'private '}${isConstant ? 'readonly ' : ''}` : '') + name;
  const isFixed = (node: Node): boolean => isStable(model, node, ends);
  return {
    isFixed,
    sees: (node) => isFixed(node) && meansSameAt(model, node, owner.body),
    isKept: (target) => baseOf(target).type === T.ThisExpression && isWrittenOnce(model, target),
    name(handler) {
      const isMovable =
        isPlainClosure(model, handler.node) &&
        meansSameAt(model, handler.node, owner.body) &&
        !isCalledByBase(plan, owner, route);
      const isBuilt = route.isSure && route.entries.every((entry) => memberNameOf(entry) === 'constructor');
      const canStay =
        !isTyped && isOnce && !route.isLate && (isBuilt || handler.mayBeMissing) && !isCalledByBase(plan, owner, route);
      const call = handler.node.parent;
      if (canStay && call && !(isMovable && fieldsOf(owner).length > 0)) {
        const { place } = siteOf(plan, call);
        const name = fieldName(plan, owner, handler.names);
        plan.directlyBefore(place, [plan.statement(`this.${name} = ${handler.written(plan.indentOf(place)).text}`)]);
        return `this.${name}`;
      }
      if (!isMovable) return undefined;
      const name = nameFor(handler.names);
      const { text, annotation } = handler.written(indentAt(model.text, startOf(owner.body.body[0] ?? owner)));
      addField(plan, owner, route, `${declared(name, true)}${annotation} = ${text}`);
      return `this.${name}`;
    },
    declare({ name: wanted, initial, type, isConstant }) {
      if (isCalledByBase(plan, owner, route)) refuse('the base class may run this before a new field exists');
      const name = nameFor([wanted]);
      const annotation = type && isTyped ? `: ${initial ? type : optionalType(type)}` : '';
      if (isTyped || initial || name.startsWith('#'))
        addField(plan, owner, route, `${declared(name, isConstant)}${annotation}${initial ? ` = ${initial}` : ''}`);
      return `this.${name}`;
    },
  };
}
