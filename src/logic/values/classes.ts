import { illegalArgument } from '../errors.ts';
import { Members } from './members.ts';
import { ANY, TEXT } from './params.ts';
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
    return name === 'class' ? this : this.constants.get(name);
  }

  /** The constants of an enum. */
  override items(): Iterable<Value> | null {
    const [first] = this.constants.values();
    return first instanceof EnumConstant && first.typeName === this.name ? first.siblings : null;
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
  readonly ordinal: number;
  /** All the constants of its enum, in order. */
  readonly siblings: readonly EnumConstant[];

  constructor(typeName: string, name: Name, siblings: readonly EnumConstant[]) {
    super();
    this.ordinal = siblings.length;
    this.siblings = siblings;
    this.typeName = typeName;
    this.name = name;
  }

  /** After the last constant comes the first. */
  plus(steps: number): EnumConstant {
    return this.siblings.at((this.ordinal + steps) % this.siblings.length) ?? this;
  }

  override toString(): string {
    return this.name;
  }
}

/** `members` may hold further static methods. */
export function enumClass(
  typeName: string,
  names: readonly string[],
  members = new Members(ANY),
): GroovyClass {
  const constants: EnumConstant[] = [];
  for (const name of names) constants.push(new EnumConstant(typeName, name, constants));

  members.method('values', [], () => [...constants]);
  members.method('valueOf', [TEXT], (_, name) => {
    const constant = constants.find((each) => each.name === name);
    if (!constant) throw illegalArgument(`${typeName} has no constant ${name}.`);
    return constant;
  });
  return new GroovyClass(typeName, {
    members,
    constants: constants.map((constant) => [constant.name, constant]),
  });
}
