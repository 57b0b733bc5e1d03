/** A definition's fields: finding one, and what the calculated ones stand for. */
import { sql } from 'kysely';
import { titleOfField } from '../../../protocol/analytics/collections.ts';
import {
  collectionFieldSchema,
  type CollectionField,
  type CollectionFieldInput,
  type Definition,
} from '../../../protocol/shapes/collection.ts';
import { compile, type Scope } from '../../expressions/compile.ts';
import type { Typed } from '../../expressions/operands.ts';
import { parseExpression } from '../../expressions/parse.ts';
import {
  expand,
  ExpressionError,
  fieldsIn,
  type Expression,
  type FieldReference,
} from '../../expressions/syntax.ts';
import type { Sql } from '../../tables/table.ts';

type HasFields = Pick<Definition, 'uniqueName' | 'label' | 'fields'>;

export function newField(settings: CollectionFieldInput): CollectionField {
  return collectionFieldSchema.parse(settings);
}

export function titleOfDefinition({ uniqueName, label }: HasFields): string {
  return titleOfField({ name: uniqueName, label });
}

/** Names differ in more than their case, so that SQL may spell them in any. */
export function sameName(left: string, right: string): boolean {
  return left.toLowerCase() === right.toLowerCase();
}

export function fieldNamed(
  { fields }: Pick<Definition, 'fields'>,
  name: string,
): CollectionField | undefined {
  return fields.find((field) => sameName(field.name, name));
}

export function storedFields({ fields }: HasFields): CollectionField[] {
  return fields.filter(({ expression }) => expression === null);
}

export function keyFields({ fields }: Pick<Definition, 'fields'>): CollectionField[] {
  return fields.filter(({ key }) => key);
}

/** Of the fields that every row has, those that an expression may name. */
const ROW_FIELDS = [
  { column: 'id', field: newField({ name: 'id', type: 'INTEGER' }) },
  { column: 'created_at', field: newField({ name: 'createDate', type: 'DATETIME' }) },
  { column: 'updated_at', field: newField({ name: 'lastUpdateDate', type: 'DATETIME' }) },
];

/** The prefix keeps a field from taking the name of a column that every row has. */
export function columnOf({ name }: { name: string }): string {
  return ROW_FIELDS.find(({ field }) => field.name === name)?.column ?? `f_${name}`;
}

export function columnSql(field: { name: string }, alias = 't'): Sql {
  return sql.id(alias, columnOf(field));
}

/** For a select list whose rows stand in for the collection's own. */
export function asColumn(value: Sql, field: { name: string }): Sql {
  return sql`${value} as ${sql.id(columnOf(field))}`;
}

export function referencedField(definition: HasFields, reference: FieldReference): CollectionField {
  const { qualifier, name } = reference;
  const field =
    fieldNamed(definition, name) ?? ROW_FIELDS.find((each) => each.field.name === name)?.field;
  if (field && qualifier === undefined) return field;
  const written = qualifier === undefined ? name : `${qualifier}.${name}`;
  throw new ExpressionError(`${titleOfDefinition(definition)} has no field "${written}".`);
}

/** Puts its expression in the place of each calculated field for which `opens` holds. */
export function withExpressionsOf(
  definition: HasFields,
  expression: Expression,
  opens: (field: CollectionField) => boolean = () => true,
): Expression {
  return expand(expression, (reference) => {
    const field = referencedField(definition, reference);
    return field.expression !== null && opens(field)
      ? parseExpression(field.expression)
      : undefined;
  });
}

/** The fields of the row `alias`. */
export function rowScope(definition: HasFields, alias = 't'): Scope {
  const columns: Scope = {
    field(reference) {
      const field = referencedField(definition, reference);
      return { sql: columnSql(field, alias), type: field.type };
    },
  };
  return {
    field(reference) {
      const { sql: value, type } = compile(withExpressionsOf(definition, reference), columns);
      return { sql: value, type: referencedField(definition, reference).type ?? type };
    },
  };
}

export function fieldSql(definition: HasFields, { name }: CollectionField, alias = 't'): Typed {
  return rowScope(definition, alias).field({ kind: 'field', name });
}

/** Whether its expression leads back to itself. */
export function isCircular(definition: HasFields, start: CollectionField): boolean {
  const reached = new Set([start]);
  for (const { expression } of reached) {
    const used = expression === null ? [] : fieldsIn(parseExpression(expression));
    const fields = used.map((reference) => referencedField(definition, reference));
    if (fields.includes(start)) return true;
    for (const field of fields) reached.add(field);
  }
  return false;
}
