/** The columns of a new matrix table, from the columns of a file. */
import type { ValueType } from '../../protocol/fields.ts';
import { MATRIX_ATTRIBUTE_COUNT } from '../../protocol/lookup-layouts.ts';
import { attributeNames } from '../../protocol/master-types.ts';

export interface FileColumn {
  heading: string;
  type: ValueType;
  isEmpty: boolean;
}

export interface PlannedColumn {
  fieldName: string;
  title: string;
  type: ValueType;
}

function isAttribute({ heading }: FileColumn): boolean {
  return /^attribute\d+$/i.test(heading);
}

/** Those headed key1, key2 and so on, or else the first column. */
export function likelyKeys(columns: readonly FileColumn[]): string[] {
  const headings = columns.filter((column) => !column.isEmpty).map((column) => column.heading);
  const numbered = headings.filter((heading) => /^key\d$/i.test(heading)).sort();
  if (numbered.length > 0) return numbered;
  return headings.includes('name') ? ['name'] : headings.slice(0, 1);
}

export function planColumns(
  columns: readonly FileColumn[],
  keys: readonly string[],
): PlannedColumn[] {
  const titleOf = (heading: string): string =>
    heading.replace(
      /^(key|attribute)(\d+)$/i,
      (_, word: string, number: string) =>
        `${word.charAt(0).toUpperCase()}${word.slice(1)} ${number}`,
    );
  const keyColumns = keys.map((heading, index): PlannedColumn => {
    // A key that looks like a number is usually a code.
    const isDate = columns.find((column) => column.heading === heading)?.type === 'date';
    return {
      fieldName: keys.length === 1 ? 'name' : `key${index + 1}`,
      title: titleOf(heading),
      type: isDate ? 'date' : 'text',
    };
  });

  // Beside several keys, `name` is only those keys joined.
  const values = columns.filter(
    ({ heading, isEmpty }) =>
      !isEmpty && !keys.includes(heading) && !(heading === 'name' && keys.length > 1),
  );
  const taken = values.filter(isAttribute).map(({ heading }) => heading.toLowerCase());
  const free = attributeNames(MATRIX_ATTRIBUTE_COUNT).filter((name) => !taken.includes(name));
  const valueColumns = values.map((column): PlannedColumn => {
    const fieldName = isAttribute(column) ? column.heading.toLowerCase() : free.shift();
    if (!fieldName)
      throw new Error(`A table has at most ${MATRIX_ATTRIBUTE_COUNT} columns beside its keys.`);
    return {
      fieldName,
      title: titleOf(column.heading),
      type: column.type === 'integer' ? 'decimal' : column.type,
    };
  });
  return [...keyColumns, ...valueColumns];
}
