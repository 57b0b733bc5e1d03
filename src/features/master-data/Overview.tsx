import { Anchor, Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from '@tanstack/react-router';
import { Pencil } from 'lucide-react';
import { Fragment, useState, type ReactElement, type ReactNode } from 'react';
import { where, type Row } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { MasterType } from '../../protocol/master-types.ts';
import type { MasterTables } from '../../tables/master-tables.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Table } from '../../tables/table.ts';
import { formatCount, formatValue } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../ui/session.ts';
import { EditRowDialog } from '../../ui/table/row-forms.tsx';
import { RowsPreview } from '../../ui/table/RowsPreview.tsx';
import { FilesCard } from './FilesCard.tsx';
import { nameOf, relatedTables } from './master-views.ts';
import classes from './master-data.module.css';

interface OwnerProps {
  master: MasterType;
  row: Row;
}

const ROWS_SHOWN = 5;

function FieldsCard({ master, row, table }: OwnerProps & { table: Table }): ReactElement {
  const canEdit = usePermission(`${master.noun}s.edit`);
  const [isEditing, setIsEditing] = useState(false);
  const fields = table.fields.filter((field) => !field.isSpare || row[field.name] != null);
  const edit = canEdit && (
    <Button
      variant="default"
      size="compact-sm"
      leftSection={<Pencil size={13} />}
      onClick={() => setIsEditing(true)}
    >
      Edit
    </Button>
  );
  return (
    <Card title="Details" aside={edit}>
      <dl className={classes.fields}>
        {fields.map((field) => (
          <Fragment key={field.name}>
            <dt>{field.title}</dt>
            <dd>
              {formatValue(row[field.name], {
                ...field,
                currency: toText(row.currency),
                isEntered: true,
              }) || '–'}
            </dd>
          </Fragment>
        ))}
      </dl>
      {isEditing && (
        <EditRowDialog
          table={table}
          fields={fields}
          row={row}
          onClose={() => setIsEditing(false)}
        />
      )}
    </Card>
  );
}

function RelatedCard({ master, row, table }: OwnerProps & { table: Table }): ReactElement {
  const client = useClient();
  const key = toText(row[master.key.name]);
  const query = useQuery({
    queryKey: ['own rows', table.address, key],
    queryFn({ signal }) {
      const newestFirst = table.fields
        .filter(({ type }) => type === 'date')
        .map(({ name }) => `-${name}`);
      const own = {
        data: where.equals(master.key.name, key),
        sortBy: newestFirst,
        endRow: ROWS_SHOWN,
      };
      return rowCommands(client, table.address).fetch(own, signal);
    },
  });
  const count = query.data?.totalRows ?? 0;
  const search = { key, table: nameOf(table) };
  const link = (
    <Anchor
      size="sm"
      renderRoot={(props) => <Link to={`/${master.noun}s/details`} search={search} {...props} />}
    >
      {count > ROWS_SHOWN ? `All ${formatCount(count)}` : 'Open'}
    </Anchor>
  );
  return (
    <Card title={table.title} aside={link}>
      <Loaded query={query}>
        {({ rows }) =>
          rows.length > 0 ? (
            <RowsPreview table={table} rows={rows} without={master.key.name} />
          ) : (
            <Text size="sm" c="dimmed" px="md" pb="sm">
              None yet.
            </Text>
          )
        }
      </Loaded>
    </Card>
  );
}

export function Overview({
  tables,
  children,
  ...owner
}: OwnerProps & { tables: MasterTables; children: ReactNode }): ReactElement {
  const canEdit = usePermission(`${owner.master.noun}s.edit`);
  return (
    <div className={classes.overview}>
      <div>
        <FieldsCard {...owner} table={tables.main} />
        <FilesCard owner={owner.row.typedId} canEdit={canEdit} />
      </div>
      <div>
        {children}
        {relatedTables(tables).map((table) => (
          <RelatedCard key={nameOf(table)} {...owner} table={table} />
        ))}
      </div>
    </div>
  );
}
