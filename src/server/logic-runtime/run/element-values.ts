import { GroovyObject, type Value } from '../../../logic/index.ts';

/** `out`: the value of each element that has finished, overrides applied. */
export class ElementValues extends GroovyObject {
  readonly typeName = 'out';
  /** In the order of the elements. */
  readonly values: Value[] = [];
  /** In a traced run, the names that the running element has asked for. */
  used: Set<string> | null = null;
  private readonly indexByName: ReadonlyMap<string, number>;

  constructor(indexByName: ReadonlyMap<string, number>) {
    super();
    this.indexByName = indexByName;
  }

  /** Undefined unless an element of that name has finished. */
  lookup(name: string): Value | undefined {
    const index = this.indexByName.get(name);
    if (index === undefined) return undefined;
    this.used?.add(name);
    return this.values[index];
  }

  override property(name: string): Value {
    return this.lookup(name) ?? null;
  }
}
