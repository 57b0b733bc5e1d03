/** Finding one's way in a document, which a logic gets as nested maps. */
import {
  display,
  fromJson,
  GroovyMap,
  GroovyObject,
  instanceOf,
  isCollection,
  MAP,
  Members,
  nullable,
  rest,
  TEXT,
  toList,
  type MemberTable,
  type Value,
} from '../../../logic/index.ts';
import { where } from '../../../protocol/criteria.ts';
import { toText } from '../../../protocol/json.ts';
import { queryOn } from '../run/data-cache.ts';
import { shortText, type ItemState } from '../run/item-state.ts';
import { SERVICES } from '../services.ts';
import { handleMembers } from './handle.ts';
import { refuseLaterType } from './not-yet.ts';

function mapsIn(owner: GroovyMap, key: string): GroovyMap[] {
  const list = owner.get(key);
  return isCollection(list) ? toList(list).filter((each) => each instanceof GroovyMap) : [];
}

function withField(maps: GroovyMap[], key: string, wanted: string): GroovyMap[] {
  return maps.filter((map) => map.get(key) !== null && display(map.get(key)) === wanted);
}

function linesWith(document: GroovyMap, key: string, wanted: string): GroovyMap[] {
  return withField(mapsIn(document, 'lineItems'), key, wanted);
}

/** The document of a header logic, as it stood when the phase began. */
export function viewOf(state: ItemState): GroovyMap {
  const view = state.binding(state.run.request.header?.processor ?? '');
  return view instanceof GroovyMap ? view : new GroovyMap();
}

/** The header, a folder or a line. */
class DocumentPart extends GroovyObject {
  readonly typeName = 'DocumentPart';
  readonly fields: GroovyMap;

  constructor(fields: GroovyMap) {
    super();
    this.fields = fields;
  }

  override get members(): MemberTable {
    return partMembers;
  }
}

export const partMembers = new Members(instanceOf('DocumentPart', DocumentPart));

for (const [method, list, key] of [
  ['getInputByName', 'inputs', 'name'],
  ['getOutputByName', 'outputs', 'resultName'],
] as const) {
  partMembers.method(
    method,
    [TEXT],
    ({ fields }, name) => withField(mapsIn(fields, list), key, name)[0] ?? null,
  );
}
for (const [method, key] of [
  ['getLineId', 'lineId'],
  ['getSku', 'sku'],
  ['getLabel', 'label'],
  ['getInputs', 'inputs'],
  ['getOutputs', 'outputs'],
] as const) {
  partMembers.method(method, [], ({ fields }) => fields.get(key));
}

export class DocumentHelper extends GroovyObject {
  readonly typeName = 'DocumentHelper';
  readonly document: GroovyMap;

  constructor(document: GroovyMap) {
    super();
    this.document = document;
  }

  override get members(): MemberTable {
    return helperMembers;
  }

  parts(key: string, wanted: string): Value[] {
    return linesWith(this.document, key, wanted).map((line) => new DocumentPart(line));
  }
}

export const helperMembers = new Members(instanceOf('DocumentHelper', DocumentHelper));

helperMembers.method('getRoot', [], ({ document }) => new DocumentPart(document));
helperMembers.method('findByLineId', [TEXT], (helper, id) => helper.parts('lineId', id)[0] ?? null);
helperMembers.method('findAllWithSku', [TEXT], (helper, sku) => helper.parts('sku', sku));
helperMembers.method('findAllWithLabel', [TEXT], (helper, label) => helper.parts('label', label));

const api = handleMembers();

api.method('getCalculableLineItemCollection', [TEXT], ({ state }, typedId) =>
  fromJson(state.run.data.recall(SERVICES.document, { typedId: shortText(typedId) })),
);
api.method('findNextRevUNs', [TEXT, rest(TEXT)], ({ state }, typeCode, names) => {
  refuseLaterType(typeCode);
  const following = names.map((name): [string, Value] => {
    const query = queryOn(
      { typeCode: shortText(typeCode) },
      where.equals('prevRev', shortText(name)),
    );
    return [name, state.run.data.find(query).map(({ uniqueName }) => toText(uniqueName))];
  });
  return GroovyMap.from(following);
});
api.method(
  'getCalculableLineItem',
  [nullable(MAP), TEXT],
  (_, document, lineId) => (document && linesWith(document, 'lineId', lineId)[0]) ?? null,
);
api.method('getCalculableLineItemResult', [nullable(MAP), rest(TEXT)], (_, line, names) => {
  const outputs = line ? mapsIn(line, 'outputs') : [];
  const results = names.map((name) => {
    const [output] = [
      ...withField(outputs, 'resultName', name),
      ...withField(outputs, 'resultLabel', name),
    ];
    return output?.get('result') ?? null;
  });
  return results.length === 1 ? (results[0] ?? null) : results;
});

export { api as documentViewApi };
