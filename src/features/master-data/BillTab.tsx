import { useQuery } from '@tanstack/react-query';
import { useMemo, type ReactElement } from 'react';
import { PLAIN_BILL } from '../../protocol/shapes/bills.ts';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { TableView } from '../../ui/table/TableView.tsx';
import { billVersionsQuery, linesOf, versionInForce, type BillVersions } from './bill-versions.ts';
import { BillVersionBar } from './BillVersionBar.tsx';
import { BomPanels } from './BomPanels.tsx';
import { useOwnRows, type OwnRowsProps } from './use-own-rows.ts';
import classes from './master-data.module.css';

function Bill(props: OwnRowsProps & { versions: BillVersions }): ReactElement {
  const { rowKey: sku, versions, view, onViewChange } = props;
  const shown = versions.find(({ id }) => String(id) === view.bill) ?? versionInForce(versions);
  const scope = useMemo(() => linesOf(sku, shown.id), [sku, shown.id]);
  const grid = useOwnRows(props, scope);
  return (
    <>
      <BillVersionBar
        {...{ sku, versions, shown }}
        canEdit={grid.canEdit}
        onShow={(id) => onViewChange({ bill: id?.toString() })}
      />
      <div className={classes.billLines}>
        <TableView grid={grid} fixed={{ sku, bomId: shown.id === PLAIN_BILL ? null : shown.id }} />
      </div>
      <BomPanels sku={sku} bomId={shown.id} edits={grid.edits} />
    </>
  );
}

/** One version of a product's bill of materials: its lines, and what follows from them. */
export function BillTab(props: OwnRowsProps): ReactElement {
  const query = useQuery(billVersionsQuery(useClient(), props.rowKey));
  return <Loaded query={query}>{(versions) => <Bill {...props} versions={versions} />}</Loaded>;
}
