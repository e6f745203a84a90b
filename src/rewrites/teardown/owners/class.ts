import { decoratorCallee, decoratorsOf } from '../../../model/decorators.js';
import type { Model } from '../../../model/model.js';
import { importOf } from '../../../model/modules.js';
import { thisAt } from '../../../model/slots.js';
import {
  type ClassNode,
  closest,
  type FunctionNode,
  isClass,
  isFunction,
  keyOf,
  type Node,
  T,
} from '../../../model/syntax.js';
import { subclassesOf } from '../../../project/callers.js';
import { lineageOf } from '../../../project/members.js';
import { usagesOf } from '../../../project/values.js';
import { insertAfter } from '../../edits.js';
import { describe } from '../../retention/uses.js';
import { refuse } from '../../rewrite.js';
import { compilerOptionsAt } from '../configuration.js';
import { imported } from '../imports.js';
import type { Plan } from '../plan.js';
import { memberNameOf, type Route, routeTo } from '../route.js';
import { classHome } from './class-home.js';
import { extendEnd } from './ending.js';
import { methodHead } from './member-names.js';
import { isVeto, methodNamed, ownEndOf, requireLastUse } from './own-end.js';
import type { Owner } from './owner.js';

interface Lifecycle {
  readonly end: string;
  /** The methods that run once before each end. */
  readonly starts: RegExp;
  /** For an instance that can start again after its end: the methods that do not run again then. */
  readonly notAgain?: RegExp;
  readonly whyNot?: string;
}

const REACT: Lifecycle = {
  end: 'componentWillUnmount',
  starts: /^componentDidMount$/,
  notAgain: /^(?:|constructor|(?:UNSAFE_)?componentWillMount|render)$/,
  whyNot: 'React can mount the same instance again, and only `componentDidMount` runs again then',
};
const ELEMENT: Lifecycle = {
  end: 'disconnectedCallback',
  starts: /^connectedCallback$/,
  notAgain: /^(?!connectedCallback$)/,
  whyNot: 'an element that is moved is connected again, and only `connectedCallback` runs again then',
};
const ANGULAR: Lifecycle = { end: 'ngOnDestroy', starts: /^(?:constructor|ngOnInit|ngAfter(?:View|Content)Init)$/ };

/** The library classes at the top of a class's lineage, as `package.Name`. */
function foreignBases({ context: { project } }: Plan, owner: ClassNode): string[] {
  const bases = lineageOf(project, owner).flatMap((each) =>
    isClass(each) && each.superClass ? usagesOf(project, each.superClass) : [],
  );
  return bases.map(({ source, path }) => source + path);
}

function lifecycleOf(plan: Plan, owner: ClassNode): Lifecycle | undefined {
  const { model } = plan;
  if (decoratorsOf(owner).some((each) => importOf(model, decoratorCallee(each))?.source === '@angular/core'))
    return ANGULAR;
  const bases = foreignBases(plan, owner).join(' ');
  if (/(?:react|React|compat)\.(?:Pure)?Component\b/.test(bases) || methodNamed(model, owner, 'componentDidMount'))
    return REACT;
  return /\.(?:HTML\w*|Lit|Reactive)Element\b/.test(bases) || methodNamed(model, owner, 'connectedCallback')
    ? ELEMENT
    : undefined;
}

/** The call of the base's method that a new one hides. Nothing if the base has none. */
function inheritedCall(plan: Plan, owner: ClassNode, name: string): string | undefined {
  const { project } = plan.context;
  const inherited = lineageOf(project, owner)
    .filter(isClass)
    .slice(1)
    .flatMap((base) => base.body.body)
    .find((member) => keyOf(member) === name);
  if (inherited)
    return inherited.type === T.MethodDefinition
      ? `super.${name}()`
      : refuse(`the base class's \`${name}\` is no plain method`);
  const bases = foreignBases(plan, owner);
  if (bases.some((base) => /\.(?:Lit|Reactive)Element$/.test(base))) return `super.${name}()`;
  if (bases.every((base) => /\.(?:HTML\w*Element|(?:Pure)?Component|EventEmitter|EventTarget)$/.test(base)))
    return undefined;
  return plan.isTyped(owner)
    ? refuse(`the base class is out of sight, and may have its own \`${name}\``)
    : `super.${name}?.()`;
}

function addEnd(plan: Plan, owner: ClassNode, { end, starts }: Lifecycle, node: Node, codes: readonly string[]): void {
  const { model } = plan;
  if (owner.body.body.some((member) => keyOf(member) === end)) refuse(`\`${end}\` is no plain method`);
  if (!model.textOf(owner.body).includes('\n')) refuse('the class is written on one line');
  const { project } = plan.context;
  const hider = subclassesOf(project, owner).find(
    (each) => isClass(each) && methodNamed(project.modelOf(each), each, end),
  );
  if (hider)
    refuse(
      `the \`${end}\` of the subclass in ${describe({ model: project.modelOf(hider), node: hider })} would hide a new one`,
    );
  const inherited = inheritedCall(plan, owner, end);
  const start =
    owner.body.body.findLast((member) => starts.test(keyOf(member) ?? '')) ??
    closest(node, ({ parent }) => parent === owner.body) ??
    node;
  const isOverride =
    plan.isTyped(owner) &&
    (inherited !== undefined || end === REACT.end) &&
    (compilerOptionsAt(plan)?.noImplicitOverride ?? /\boverride\b/.test(model.textOf(owner)));
  const access = 'accessibility' in start && start.accessibility === 'public' ? 'public ' : '';
  const returns = owner.body.body.some((member) => member.type === T.MethodDefinition && member.value.returnType)
    ? ': void'
    : '';
  const implemented = ((owner as Partial<ClassNode>).implements ?? []).at(-1);
  const isPromised =
    end === ANGULAR.end && implemented && !/\bOnDestroy\b/.test(model.text)
      ? imported(plan, node, '@angular/core', 'OnDestroy')
      : undefined;
  plan.gather(
    owner,
    codes.map((code) => plan.statement(code)),
    (lines) => {
      const body = plan.indented([...lines, ...(inherited ? [plan.statement(inherited)] : [])]);
      plan.afterMember(start, [
        '',
        `${access}${isOverride ? 'override ' : ''}${methodHead(plan, end)}()${returns} {`,
        ...body,
        '}',
      ]);

      if (implemented && isPromised) plan.add(insertAfter(implemented, `, ${isPromised}`));
    },
  );
}

/** The class whose instance is `this` at a node. */
export function classAt(model: Model, node: Node): ClassNode | undefined {
  const { owner, kind } = thisAt(model, node) ?? {};
  return kind === 'instance' && isClass(owner) ? owner : undefined;
}

export const routeIn = (model: Model, owner: ClassNode, node: Node): Route =>
  routeTo(
    model,
    node,
    (fn: FunctionNode) =>
      fn.parent.parent === owner.body &&
      /^(?:constructor$|ng[A-Z]|component[A-Z]|(?:dis)?connectedCallback$)/.test(keyOf(fn.parent) ?? ''),
  );

/** An instance of a class: a framework's component, or one with an end of its own. */
export function classOwner(plan: Plan, node: Node): Owner | undefined {
  const { model } = plan;
  const owner = classAt(model, node);
  if (!owner) return undefined;
  const route = routeIn(model, owner, node);
  const lifecycle = lifecycleOf(plan, owner);
  const own = lifecycle ? undefined : ownEndOf(plan, owner, route);
  const name = lifecycle?.end ?? own?.name;
  if (name === undefined) return undefined;
  const starts = route.entries.map((entry) => memberNameOf(entry) ?? '');
  if (starts.some((start) => lifecycle?.notAgain?.test(start))) refuse(lifecycle?.whyNot ?? '');
  const end = methodNamed(model, owner, name);
  if (own && end) requireLastUse(plan, end, route);
  const isStarted = starts.every((start) =>
    lifecycle ? lifecycle.starts.test(start) : start === 'constructor' || !own?.isLast,
  );
  const isOnce = isStarted && route.isOnce;
  const ends = end ? [end] : [];
  const restart = lifecycle?.notAgain || own?.isLast === false ? route.entries.find(isFunction) : undefined;
  const isBuilt = starts.every((start) => start === 'constructor');
  return {
    kind: lifecycle === ANGULAR ? 'angular' : 'class',
    when: `in \`${name}\``,
    body: owner,
    restart,
    route,
    ends,
    isOnce,
    isSure: route.isSure && (lifecycle ? isStarted : isBuilt),
    mayLackPage:
      (lifecycle === ANGULAR || !lifecycle) &&
      !route.isSure &&
      /\bisPlatform|typeof (?:window|document)|afterNextRender/.test(model.textOf(owner)),
    mayEndTwice: !lifecycle,
    endsBeside: false,
    home: classHome(plan, owner, route, ends, isOnce),
    atEnd(codes, reads, follows) {
      if (end)
        extendEnd(plan, end, {
          codes,
          reads,
          follows,
          mayRestart: restart !== undefined,
          isVeto: (statement) => !lifecycle && isVeto(model, end, statement),
        });
      else addEnd(plan, owner, lifecycle ?? { end: name, starts: /^constructor$/ }, node, codes);
    },
  };
}
