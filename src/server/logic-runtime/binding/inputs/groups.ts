/** `ProductGroup` and `CustomerGroup`, which turn the value of a group input into a filter. */
import {
  ANY,
  display,
  GroovyClass,
  GroovyMap,
  illegalArgument,
  instanceOf,
  JsonConvertible,
  MAP,
  Members,
  nullable,
  typeNameOf,
  type MemberTable,
  type Value,
} from '../../../../logic/index.ts';
import { filterFromMap, type Filter } from '../filters.ts';
import { mapOf } from '../settings.ts';

type Noun = 'product' | 'customer';

class Group extends JsonConvertible {
  readonly typeName: string;
  readonly map: GroovyMap;
  readonly noun: Noun;

  constructor(typeName: string, noun: Noun, map: GroovyMap) {
    super();
    this.typeName = typeName;
    this.noun = noun;
    this.map = map;
  }

  override get members(): MemberTable {
    return groupMembers;
  }

  override property(name: string): Value | undefined {
    return name.startsWith(this.noun) ? this.map.get(name) : undefined;
  }

  private part(name: string): Value {
    return this.map.get(this.noun + name);
  }

  /** Null for a group that names nothing. */
  asFilter(): Filter | null {
    const criteria = this.part('FilterCriteria');
    if (criteria instanceof GroovyMap) return filterFromMap(criteria);
    const [fieldName, value] = [this.part('FieldName'), this.part('FieldValue')];
    return fieldName === null
      ? null
      : filterFromMap(mapOf({ fieldName, operator: 'equals', value }));
  }

  label(): Value {
    const field = this.part('FieldLabel') ?? this.part('FieldName');
    const ofField =
      field === null ? null : `${display(field)}: ${display(this.part('FieldValue'))}`;
    return this.map.get('label') ?? ofField;
  }

  content(): Value {
    return this.map;
  }
}

export const groupMembers: Members<Group> = new Members(instanceOf('Group', Group));

groupMembers.method('asFilter', [], (group) => group.asFilter());
groupMembers.method('getLabel', [], (group) => group.label());
groupMembers.method('asMap', [], ({ map }) => map);

function groupClass(name: string, noun: Noun): GroovyClass {
  const members = new Members(ANY);
  members.method('fromMap', [nullable(MAP)], (_, map) => map && new Group(name, noun, map));
  return new GroovyClass(name, { members });
}

/** From a group, or from the value of a group input. */
export function customerGroupFilter(group: Value): Filter | null {
  if (group instanceof GroovyMap) return new Group('CustomerGroup', 'customer', group).asFilter();
  if (group instanceof Group) return group.asFilter();
  throw illegalArgument(`Expected a customer group, not ${typeNameOf(group)}.`);
}

/** A group of either kind, or the value of either input. */
export function groupIn(given: Value): Group {
  if (given instanceof Group) return given;
  if (!(given instanceof GroovyMap)) {
    throw illegalArgument(`Expected a group of products or customers, not ${typeNameOf(given)}.`);
  }
  const isOfProducts = [...given.keys()].some((key) => display(key).startsWith('product'));
  return isOfProducts
    ? new Group('ProductGroup', 'product', given)
    : new Group('CustomerGroup', 'customer', given);
}

export const GROUP_CLASSES = [
  groupClass('ProductGroup', 'product'),
  groupClass('CustomerGroup', 'customer'),
];
