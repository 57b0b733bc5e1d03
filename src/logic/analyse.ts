/** What a script asks of its host, found by compiling it. Nothing is run. */
import type { Context } from './compiler/context.ts';
import { compileStatements, RULES } from './compiler/script.ts';
import type { Position } from './errors.ts';
import { CLASSES } from './gdk/classes.ts';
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
  /** Names that the script neither declares nor assigns, and that are no class of the language. */
  freeVariables: NameUse[];
  chains: MemberChain[];
  /** Methods that are called on something, such as `size` in `rows.size()`. */
  methodCalls: NameUse[];
  /** Bare calls of what the script does not define, such as `Product("Cost")`. */
  functionCalls: NameUse[];
  definedMethods: string[];
}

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
  return Boolean(scope.resolve(name) ?? unit.fields.resolve(name)) || CLASSES.has(name);
}

function hasGetter(name: string, { unit: { methods } }: Context): boolean {
  return methods.has(accessorName('get', name)) || methods.has(accessorName('is', name));
}

function inSourceOrder<Use extends { at: Position }>(uses: Use[]): Use[] {
  return uses.sort((left, right) => left.at.start - right.at.start);
}

class Observer {
  private readonly variables: (NameUse & { node: Expression })[] = [];
  private readonly methodCalls: NameUse[] = [];
  private readonly functionCalls: NameUse[] = [];
  private readonly assigned = new Set<string>();
  private readonly accessOn = new Map<Expression, Access>();

  see(node: Expression, context: Context): void {
    const { at } = node;
    if (isAccess(node)) this.accessOn.set(node.target, node);
    if (node.kind === 'assign' || node.kind === 'increment') this.seeTarget(node.target, context);

    if (node.kind === 'methodCall') {
      const name = memberName(node);
      if (name !== null) this.methodCalls.push({ name, at });
    } else if (node.kind === 'call') {
      const { name } = node;
      const isOwn = context.unit.methods.has(name) || isDefined(name, context);
      if (!isOwn) this.functionCalls.push({ name, at });
    } else if (node.kind === 'variable' || node.kind === 'new') {
      const name = node.kind === 'new' ? node.type.name : node.name;
      const isOwn = isDefined(name, context) || hasGetter(name, context);
      if (!isOwn) this.variables.push({ name, at, node });
    }
  }

  findings(): Omit<Analysis, 'definedMethods'> {
    const isFree = ({ name }: NameUse): boolean => !this.assigned.has(name);
    const free = inSourceOrder(this.variables.filter(isFree));
    return {
      freeVariables: free.map(({ name, at }) => ({ name, at })),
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
    expression(node, context) {
      observer.see(node, context);
      return RULES.expression(node, context);
    },
  });
  const methods = statements.flatMap((node) => (node.kind === 'method' ? [node.name] : []));
  return { ...observer.findings(), definedMethods: [...new Set(methods)] };
}
