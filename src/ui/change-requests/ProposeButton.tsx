import { Button } from '@mantine/core';
import { useSearch } from '@tanstack/react-router';
import { FilePen } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Table } from '../../tables/table.ts';
import { NewRequestDialog } from './NewRequestDialog.tsx';
import { useUsableTypes } from './use-usable-types.ts';

/** It shows only where a change request type names the table. */
export function ProposeButton({ table: { address } }: { table: Table }): ReactElement | null {
  const [isOpen, setIsOpen] = useState(false);
  const { q } = useSearch({ strict: false });
  const types = useUsableTypes().filter(
    (type) =>
      type.sourceTypeCode === address.typeCode && type.sourceTable === (address.part ?? null),
  );
  if (types.length === 0) return null;
  return (
    <>
      <Button variant="default" leftSection={<FilePen size={15} />} onClick={() => setIsOpen(true)}>
        Propose changes
      </Button>
      {isOpen && <NewRequestDialog types={types} search={q} onClose={() => setIsOpen(false)} />}
    </>
  );
}
