import { GroovyObject, type MemberTable, type Value } from './value.ts';

interface Statics {
  /** Static methods. Those named `new` are the constructors. */
  members?: MemberTable;
  constants?: Iterable<readonly [string, Value]>;
}

/** A class as a script sees it: a name with static members, and no way to reflect on it. */
export class GroovyClass extends GroovyObject {
  readonly typeName = 'Class';
  readonly name: string;
  private readonly statics: MemberTable | null;
  private readonly constants: ReadonlyMap<string, Value>;

  constructor(name: string, { members, constants }: Statics = {}) {
    super();
    this.name = name;
    this.statics = members ?? null;
    this.constants = new Map(constants);
  }

  override get members(): MemberTable | null {
    return this.statics;
  }

  override property(name: string): Value | undefined {
    if (name === 'name' || name === 'simpleName') return this.name;
    return this.constants.get(name);
  }

  override equalityKey(): string {
    return this.name;
  }

  override toString(): string {
    return `class ${this.name}`;
  }
}

export class EnumConstant<Name extends string = string> extends GroovyObject {
  readonly typeName: string;
  readonly name: Name;

  constructor(typeName: string, name: Name) {
    super();
    this.typeName = typeName;
    this.name = name;
  }

  override toString(): string {
    return this.name;
  }
}

export function enumClass(typeName: string, names: readonly string[]): GroovyClass {
  const constants = names.map((name) => [name, new EnumConstant(typeName, name)] as const);
  return new GroovyClass(typeName, { constants });
}
