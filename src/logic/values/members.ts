import type { Param } from './params.ts';
import type { MemberTable, Overload, Value } from './value.ts';

type Params<Args extends unknown[]> = { [Index in keyof Args]: Param<Args[Index]> };
type Body<Self, Args extends unknown[], Result> = NoInfer<(self: Self, ...args: Args) => Result>;
type Names = string | readonly string[];

function fits<Args extends unknown[]>(args: unknown[], params: Params<Args>): args is Args {
  if (args.length > params.length) return false;
  for (let index = 0; index < params.length; index += 1) {
    if (!params[index]?.accepts(args[index])) return false;
  }
  return true;
}

function gatherRest(args: Value[], params: readonly Param<unknown>[]): Value[] {
  const restIndex = params.length - 1;
  const gather = params[restIndex]?.gather;
  if (!gather || args.length < restIndex) return args;
  // Built at its final size, since a push would reserve room for many more.
  const gathered = Array<Value>(params.length);
  for (let index = 0; index < restIndex; index += 1) gathered[index] = args[index] ?? null;
  gathered[restIndex] = gather(args.slice(restIndex));
  return gathered;
}

/**
 * The methods that scripts may call on one type. Nothing outside such a table can be called.
 * Overloads are tried in the order of their declaration, and inherited ones last.
 * `getX()`, `isX()` and `setX(value)` also serve as the property `x`.
 */
export class Members<Self extends Value> implements MemberTable {
  private readonly receiver: Param<Self>;
  private readonly inherited: MemberTable | null;
  private readonly byName = new Map<string, Overload[]>();

  constructor(receiver: Param<Self>, inherited: MemberTable | null = null) {
    this.receiver = receiver;
    this.inherited = inherited;
  }

  method<Args extends unknown[]>(
    names: Names,
    params: [...Params<Args>],
    body: Body<Self, Args, Value>,
  ): void {
    const isSelf = this.receiver.accepts;
    const hasRest = params.some(({ gather }) => gather);
    const invoke = (self: Value, given: Value[]): Value | undefined => {
      const args: unknown[] = hasRest ? gatherRest(given, params) : given;
      return isSelf(self) && fits<Args>(args, params) ? body(self, ...args) : undefined;
    };
    for (const name of [names].flat()) {
      const signature = `${name}(${params.map((each) => each.name).join(', ')})`;
      this.byName.set(name, [...(this.byName.get(name) ?? []), { signature, invoke }]);
    }
  }

  /** A method that returns null. */
  action<Args extends unknown[]>(
    names: Names,
    params: [...Params<Args>],
    body: Body<Self, Args, unknown>,
  ): void {
    this.method<Args>(names, params, (self, ...args) => {
      body(self, ...args);
      return null;
    });
  }

  /** A method that returns its receiver, so that calls can be chained. */
  chainable<Args extends unknown[]>(
    names: Names,
    params: [...Params<Args>],
    body: Body<Self, Args, unknown>,
  ): void {
    this.method<Args>(names, params, (self, ...args) => {
      body(self, ...args);
      return self;
    });
  }

  overloads(name: string): readonly Overload[] {
    return [...(this.byName.get(name) ?? []), ...(this.inherited?.overloads(name) ?? [])];
  }

  names(): Iterable<string> {
    return new Set([...this.byName.keys(), ...(this.inherited?.names?.() ?? [])]);
  }
}

/** One table with the methods of several. */
export function combinedMembers(tables: readonly MemberTable[]): MemberTable {
  return {
    overloads: (name) => tables.flatMap((table) => table.overloads(name)),
    names: () => new Set(tables.flatMap((table) => [...(table.names?.() ?? [])])),
  };
}

export interface ListedMethod {
  name: string;
  /** Such as `take(Integer)`. An optional parameter is in square brackets. */
  signatures: string[];
}

/** In alphabetical order. */
export function listMethods(table: MemberTable): ListedMethod[] {
  return [...(table.names?.() ?? [])].sort().map((name) => ({
    name,
    signatures: [...new Set(table.overloads(name).map(({ signature }) => signature))],
  }));
}
