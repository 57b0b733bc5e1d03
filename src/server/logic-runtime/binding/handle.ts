import { GroovyObject, instanceOf, Members, type MemberTable } from '../../../logic/index.ts';
import type { ItemState } from '../run/item-state.ts';

/** An object such as `api`, through which a logic reaches the item that is being calculated. */
export class Handle extends GroovyObject {
  readonly typeName: string;
  readonly state: ItemState;
  private readonly table: MemberTable;

  constructor(typeName: string, table: MemberTable, state: ItemState) {
    super();
    this.typeName = typeName;
    this.table = table;
    this.state = state;
  }

  override get members(): MemberTable {
    return this.table;
  }
}

export function handleMembers(): Members<Handle> {
  return new Members(instanceOf('Handle', Handle));
}
