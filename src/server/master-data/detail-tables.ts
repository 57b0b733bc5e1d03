import type { DetailType } from '../../protocol/detail-types.ts';
import type { Context } from '../context.ts';
import { column, defineTable, type Field, type Table } from '../tables/table.ts';

const SQL_NAMES: Record<DetailType['typeCode'], string> = {
  PCOMP: 'product_competition',
  PXREF: 'product_cross_references',
  PDESC: 'product_descriptions',
  PBOME: 'bill_lines',
  CDESC: 'customer_descriptions',
};

export function detailTable(context: Context, type: DetailType, moreFields: Field[] = []): Table {
  const fields = type.fields.map(({ name, type: valueType, label, required }) =>
    column(name, valueType, { label, required, mayBeEmpty: !required }),
  );
  return defineTable(context, {
    typeCode: type.typeCode,
    noun: type.noun,
    sqlName: SQL_NAMES[type.typeCode],
    fields: [...fields, ...moreFields],
    otherField: (spelling) =>
      fields.find((_, index) => type.fields[index]?.otherSpelling === spelling),
    businessKey: type.businessKey,
    keyMayRepeat: type.keyMayRepeat,
    allowsBulkChanges: true,
  });
}
