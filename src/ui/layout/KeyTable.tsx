import { Kbd, Table } from '@mantine/core';
import type { ReactElement } from 'react';

/** What each key does. */
export function KeyTable({ keys }: { keys: Record<string, string> }): ReactElement {
  return (
    <Table withRowBorders={false} verticalSpacing={2} horizontalSpacing={6}>
      <Table.Tbody>
        {Object.entries(keys).map(([key, effect]) => (
          <Table.Tr key={key}>
            <Table.Td>
              <Kbd size="sm">{key}</Kbd>
            </Table.Td>
            <Table.Td>{effect}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
