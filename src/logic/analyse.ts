/** What a script asks of its host, found by compiling it. Nothing is run. */
import type { Context } from './compiler/context.ts';
import type { Evaluate } from './compiler/frame.ts';
import { compileStatements, RULES } from './compiler/script.ts';
import type { Position } from './errors.ts';
import { CLASSES, scriptFunctions } from './gdk/classes.ts';
import { accessorName } from './gdk/dispatch.ts';
import type { Expression } from './syntax/ast.ts';
import { parseScript } from './syntax/parse.ts';

export interface NameUse {
  name: string;
  at: Position;
}

export interface MemberChain {
  /** The free name and its members, up to the first call: `['libs', 'A', 'B', 'c']`. */
  path: string[];
  /** Whether the last member is called. */
  isCall: boolean;
  /** Of the last member. */
  at: Position;
}

/** Each list has every use, in the order of the source. */
export interface Analysis {
  /**
   * Names that the script neither declares nor assigns, and that are no class of the language.
   * Those inside `with` and `tap` are left out, since they may be members of its object.
   */
  freeVariables: NameUse[];
  /** Those that were left out. */
  possibleMembers: NameUse[];
  chains: MemberChain[];
  /** Methods that are called on something, such as `size` in `rows.size()`. */
  methodCalls: NameUse[];
  /** Bare calls of what the script does not define, such as `Product("Cost")`. */
  functionCalls: NameUse[];
  definedMethods: string[];
}

const SCRIPT_FUNCTION_NAMES = new Set(scriptFunctions.members?.names?.());

type Access = Extract<Expression, { kind: 'property' | 'methodCall' | 'index' }>;

function isAccess(node: Expression): node is Access {
  return node.kind === 'property' || node.kind === 'methodCall' || node.kind === 'index';
}

/** Null when the name is computed. */
function memberName(access: Access): string | null {
  const name = access.kind === 'index' ? access.index : access.name;
  return name.kind === 'literal' && typeof name.value === 'string' ? name.value : null;
}

function isDefined(name: string, { scope, unit }: Context): boolean {
  const { fields, imports } = unit;
  if (scope.resolve(name) || fields.resolve(name) || imports.enums.has(name)) return true;
  return CLASSES.has(imports.className(name)) || imports.mayProvide(name);
}

function hasGetter(name: string, { unit: { methods } }: Context): boolean {
  return methods.has(accessorName('get', name)) || methods.has(accessorName('is', name));
}

function inSourceOrder<Use extends { at: Position }>(uses: Use[]): Use[] {
  return uses.sort((left, right) => left.at.start - right.at.start);
}

class Observer {
  private readonly variables: (NameUse & { node: Expression; mayBeMember: boolean })[] = [];
  private readonly methodCalls: NameUse[] = [];
  private readonly functionCalls: NameUse[] = [];
  private readonly assigned = new Set<string>();
  private readonly accessOn = new Map<Expression, Access>();
  /** The closures of `with` and `tap`, and how many of them the compiler is inside. */
  private readonly delegating = new Set<Expression>();
  private delegatingDepth = 0;

  compile(node: Expression, context: Context): Evaluate {
    this.see(node, context);
    const step = this.delegating.has(node) ? 1 : 0;
    this.delegatingDepth += step;
    const evaluate = RULES.expression(node, context);
    this.delegatingDepth -= step;
    return evaluate;
  }

  private see(node: Expression, context: Context): void {
    const { at } = node;
    if (isAccess(node)) this.accessOn.set(node.target, node);
    if (node.kind === 'assign' || node.kind === 'increment') this.seeTarget(node.target, context);
    if (node.kind === 'multipleAssign') {
      for (const target of node.targets) this.seeTarget(target, context);
    }

    if (node.kind === 'methodCall') {
      const name = memberName(node);
      const block = node.args.at(-1);
      if ((name === 'with' || name === 'tap') && block?.kind === 'closure')
        this.delegating.add(block);
      if (name !== null) this.methodCalls.push({ name, at });
    } else if (node.kind === 'call') {
      const { name } = node;
      const isOwn =
        context.unit.methods.has(name) ||
        isDefined(name, context) ||
        SCRIPT_FUNCTION_NAMES.has(name);
      if (!isOwn)
        (this.delegatingDepth > 0 ? this.methodCalls : this.functionCalls).push({ name, at });
    } else if (node.kind === 'variable' || node.kind === 'new') {
      const name = node.kind === 'new' ? node.type.name : node.name;
      const isOwn = isDefined(name, context) || hasGetter(name, context);
      if (!isOwn) this.variables.push({ name, at, node, mayBeMember: this.delegatingDepth > 0 });
    }
  }

  findings(): Omit<Analysis, 'definedMethods'> {
    const isFree = ({ name }: NameUse): boolean => !this.assigned.has(name);
    const free = inSourceOrder(this.variables.filter(isFree));
    const usesWhere = (isInside: boolean): NameUse[] =>
      free
        .filter(({ mayBeMember }) => mayBeMember === isInside)
        .map(({ name, at }) => ({ name, at }));
    return {
      freeVariables: usesWhere(false),
      possibleMembers: usesWhere(true),
      chains: free.flatMap(({ name, node }) => this.chainFrom(name, node) ?? []),
      methodCalls: inSourceOrder(this.methodCalls),
      functionCalls: inSourceOrder(this.functionCalls.filter(isFree)),
    };
  }

  private seeTarget(target: Expression, context: Context): void {
    if (isAccess(target)) this.accessOn.set(target.target, target);
    if (target.kind === 'variable' && !isDefined(target.name, context)) {
      this.assigned.add(target.name);
    }
  }

  private chainFrom(name: string, root: Expression): MemberChain | null {
    const path = [name];
    let last = root;
    while (last.kind !== 'methodCall' && last.kind !== 'new') {
      const access = this.accessOn.get(last);
      const member = access ? memberName(access) : null;
      if (!access || member === null) break;
      path.push(member);
      last = access;
    }
    return path.length > 1 ? { path, isCall: last.kind === 'methodCall', at: last.at } : null;
  }
}

/** Throws a `ScriptError` for code that does not compile. */
export function analyse(source: string): Analysis {
  const statements = parseScript(source);
  const observer = new Observer();
  compileStatements(statements, {
    ...RULES,
    expression: (node, context) => observer.compile(node, context),
  });
  const methods = statements.flatMap((node) => (node.kind === 'method' ? [node.name] : []));
  return { ...observer.findings(), definedMethods: [...new Set(methods)] };
}
