/** The classes and static members that one script can name. */
import { syntaxError } from '../errors.ts';
import { CLASSES, IMPLICIT_CLASS_NAMES } from '../gdk/classes.ts';
import { isKnownMethod } from '../gdk/known-methods.ts';
import type { Statement, StatementOf } from '../syntax/ast.ts';
import { enumClass, GroovyClass } from '../values/classes.ts';
import type { Value } from '../values/value.ts';
import type { Environment } from './frame.ts';

interface StaticMember {
  className: string;
  member: string;
}

/** Classes go by their simple names. An import of an unknown one only fails where it is used. */
export class Imports {
  readonly enums = new Map<string, GroovyClass>();
  private readonly classNames = new Map<string, string>();
  private readonly members = new Map<string, StaticMember>();
  /** Those of `import static Math.*`. */
  private readonly openedClasses = new Set<string>();

  constructor(statements: readonly Statement[]) {
    for (const node of statements) {
      if (node.kind === 'import') this.add(node);
      if (node.kind !== 'enum') continue;
      if (this.enums.has(node.name)) {
        throw syntaxError(`The enum ${node.name} is already declared.`, node.at);
      }
      this.enums.set(node.name, enumClass(node.name, node.constants));
    }
  }

  /** The class's own name for one that may be an alias. */
  className(name: string): string {
    return this.classNames.get(name) ?? name;
  }

  /** A class that hides the host's variables. One that Groovy wants imported, such as Month, may not. */
  declaredClass(name: string): GroovyClass | undefined {
    const isInSight = IMPLICIT_CLASS_NAMES.has(name) || this.classNames.has(name);
    return this.enums.get(name) ?? (isInSight ? CLASSES.get(this.className(name)) : undefined);
  }

  findClass(name: string, environment: Environment): GroovyClass | undefined {
    const className = this.className(name);
    const found = this.enums.get(name) ?? CLASSES.get(className) ?? environment.variable(className);
    return found instanceof GroovyClass ? found : undefined;
  }

  /** Whether a static import may bring the name in. A host's class is not known until the run. */
  mayProvide(name: string): boolean {
    if (this.members.has(name)) return true;
    return this.openedClasses.size > 0 && (name === name.toUpperCase() || isKnownMethod(name));
  }

  /** The first answer of `reach` for a statically imported member. Undefined if there is none. */
  reachMember(
    name: string,
    environment: Environment,
    reach: (owner: GroovyClass, member: string) => Value | undefined,
  ): Value | undefined {
    const named = this.members.get(name);
    for (const className of named ? [named.className] : this.openedClasses) {
      const owner = this.findClass(className, environment);
      const result = owner && reach(owner, named?.member ?? name);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  private add({ path, isStatic, alias }: StatementOf<'import'>): void {
    const [last = '', className = ''] = path.toReversed();
    if (!isStatic) this.classNames.set(alias ?? last, last);
    else if (last === '*') this.openedClasses.add(className);
    else this.members.set(alias ?? last, { className, member: last });
  }
}
