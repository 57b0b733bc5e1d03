/** Summary queries, which a logic sets up and then runs. */
import {
  ANY,
  BOOLEAN,
  display,
  fromJson,
  GroovyMap,
  GroovyObject,
  instanceOf,
  isCollection,
  isNumber,
  Members,
  nullable,
  optional,
  rest,
  TEXT,
  toList,
  type MemberTable,
  type Value,
} from '../../../logic/index.ts';
import {
  PRICE_GRIDS,
  PRICE_LISTS,
  SIMULATIONS,
  type ListType,
} from '../../../protocol/list-types.ts';
import { shortText } from '../run/item-state.ts';
import { SERVICES } from '../services.ts';
import { handleMembers } from './handle.ts';
import { countRows } from './rows.ts';

class SummaryQuery extends GroovyObject {
  readonly typeName = 'ItemSummaryQuery';
  readonly type: ListType;
  /** As the summarize commands take it. The server checks it. */
  readonly settings: {
    objects: string[];
    projections: Record<string, string | null>[];
    productGroupBy?: string | null;
    itemGroupBy?: string | null;
    count?: boolean;
    splitByCurrency?: boolean;
  } = { objects: [], projections: [] };

  constructor(type: ListType) {
    super();
    this.type = type;
  }

  override get members(): MemberTable {
    return summaryMembers;
  }

  /** A list is given as its row, its typed id or its id. */
  typedIdsOf(lists: readonly Value[]): string[] {
    return lists.flatMap((list) => {
      if (list instanceof GroovyMap) return shortText(list.get('typedId'));
      if (isCollection(list)) return this.typedIdsOf(toList(list));
      return isNumber(list) ? `${display(list)}.${this.type.code}` : shortText(list);
    });
  }
}

const QUERY = instanceOf('ItemSummaryQuery', SummaryQuery);
const NAME = nullable(TEXT);

export const summaryMembers: Members<SummaryQuery> = new Members(QUERY);

summaryMembers.chainable(['addObject', 'addObjects'], [rest(ANY)], (query, lists) => {
  query.settings.objects = [...new Set([...query.settings.objects, ...query.typedIdsOf(lists)])];
});
summaryMembers.chainable('setObjects', [rest(ANY)], (query, lists) => {
  query.settings.objects = query.typedIdsOf(lists);
});
summaryMembers.chainable(
  'addProjection',
  [TEXT, TEXT, optional(NAME)],
  ({ settings }, fieldName, mode, weight = null) =>
    settings.projections.push({ fieldName, aggregationMode: mode.toUpperCase(), weight }),
);
summaryMembers.chainable('setProductGroupBy', [NAME], ({ settings }, name) => {
  settings.productGroupBy = name;
});
summaryMembers.chainable('setItemGroupBy', [NAME], ({ settings }, name) => {
  settings.itemGroupBy = name;
});
summaryMembers.chainable('setCount', [BOOLEAN], ({ settings }, isWanted) => {
  settings.count = isWanted;
});
summaryMembers.chainable('setSplitByCurrency', [BOOLEAN], ({ settings }, isWanted) => {
  settings.splitByCurrency = isWanted;
});

const api = handleMembers();

api.method('getPricelistSummaryQuery', [], () => new SummaryQuery(PRICE_LISTS));
api.method('getPriceGridSummaryQuery', [], () => new SummaryQuery(PRICE_GRIDS));
api.method('getSimulationSummaryQuery', [], () => new SummaryQuery(SIMULATIONS));

api.method('runSummaryQuery', [QUERY], ({ state }, { type, settings }) => {
  const rows = state.run.data.recall(SERVICES.summary, { typeCode: type.code, query: settings });
  state.recordRead(() => ({
    call: `Summary(${settings.objects.join(', ')})`,
    title: `Summary of ${type.noun}s`,
    value: countRows(rows.length),
  }));
  return fromJson(rows);
});

export { api as summaryApi };
