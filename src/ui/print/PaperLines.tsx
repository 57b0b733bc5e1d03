import type { ReactElement } from 'react';
import type { DocumentView, ViewColumn, ViewRow } from '../../protocol/documents/view.ts';
import { formatShown } from './format-shown.ts';
import classes from './paper.module.css';

/** Before the columns of the view: the line's number, its SKU and its description. */
const OWN_COLUMNS = 3;

function LineRow({ row, columns }: { row: ViewRow; columns: readonly ViewColumn[] }): ReactElement {
  const { kind, folders, position, sku, label, values } = row;
  const indented = { paddingLeft: `${folders.length}em` };
  const figures = columns.map(({ name, hasUnit, isNumeric }, index) => (
    <td key={name} data-numeric={isNumeric || undefined}>
      {formatShown(values[index], !hasUnit)}
    </td>
  ));

  if (kind === 'line') {
    return (
      <tr>
        <td className={classes.position}>{position}</td>
        <td className={classes.sku}>{sku}</td>
        <td>{label}</td>
        {figures}
      </tr>
    );
  }
  const isHeading = kind === 'heading';
  return (
    <tr className={isHeading ? classes.folder : classes.subtotal}>
      <th scope="row" colSpan={OWN_COLUMNS + (isHeading ? columns.length : 0)}>
        <span style={indented}>{isHeading ? label : `Subtotal ${label ?? ''}`}</span>
      </th>
      {!isHeading && figures}
    </tr>
  );
}

export function PaperLines({
  columns,
  rows,
}: Pick<DocumentView, 'columns' | 'rows'>): ReactElement {
  return (
    <table className={classes.lines} aria-label="Lines">
      <thead>
        <tr>
          <th scope="col">No.</th>
          <th scope="col">SKU</th>
          <th scope="col">Description</th>
          {columns.map(({ name, heading, isNumeric }) => (
            <th key={name} scope="col" data-numeric={isNumeric || undefined}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <LineRow key={`${row.kind} ${row.lineId}`} row={row} columns={columns} />
        ))}
      </tbody>
    </table>
  );
}
