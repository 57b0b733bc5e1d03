import { Select } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Definition } from '../../../client/index.ts';
import { definitionSchema } from '../../../protocol/shapes/collection.ts';
import {
  emptyDatamartSchema,
  mainDraft,
  named,
  saveSchema,
  withDefinition,
} from '../../../tables/schemas.ts';
import { useClient } from '../../../ui/session.ts';
import { SourceSelect } from '../controls.tsx';
import { deployedSources, type Entry } from '../entries.ts';
import { useShowEntry } from '../use-show-entry.ts';
import { REPLICATED } from '../words.ts';
import { freeNameAmong } from './changes.ts';
import { onPrimary } from './datamart.ts';
import { NamingDialog } from './NamingDialog.tsx';

interface NewDialogProps {
  entries: readonly Entry[];
  onClose: () => void;
}

const OWN_ROWS = 'own';
const CONTENTS = [
  { value: OWN_ROWS, label: 'Rows that you import or type' },
  ...[...REPLICATED].map(([value, noun]) => ({ value, label: `A copy of the ${noun}` })),
];

export function NewSourceDialog({ entries, onClose }: NewDialogProps): ReactElement {
  const client = useClient();
  const show = useShowEntry();
  const [content, setContent] = useState(OWN_ROWS);

  async function create(label: string): Promise<void> {
    const main = await mainDraft(client);
    const uniqueName = freeNameAmong(entries, 'DMDS', label);
    if (named(main.dataSources, uniqueName)) throw new Error('That name has just been taken.');
    const key = { name: `${uniqueName}Id`, label: 'ID', type: 'TEXT', key: true };
    // The server works out the fields of a copy.
    const shape = content === OWN_ROWS ? { fields: [key] } : { sourceTypeCode: content };
    const source = definitionSchema.parse({ uniqueName, label, ...shape });
    await saveSchema(client, withDefinition(main, 'DMDS', source), 'draft');
    await show('DMDS', uniqueName, 'definition');
  }

  return (
    <NamingDialog
      title="New data source"
      actionLabel="Create draft"
      action={create}
      onClose={onClose}
    >
      <Select
        label="It holds"
        data={CONTENTS}
        value={content}
        onChange={(value) => setContent(value ?? OWN_ROWS)}
      />
    </NamingDialog>
  );
}

export function NewDatamartDialog({ entries, onClose }: NewDialogProps): ReactElement {
  const client = useClient();
  const show = useShowEntry();
  const sources = deployedSources(entries);
  const [primary, setPrimary] = useState<Definition | null>(null);

  async function create(label: string): Promise<void> {
    if (!primary) return;
    const uniqueName = freeNameAmong(entries, 'DM', label);
    const datamart = definitionSchema.parse({
      uniqueName,
      label,
      ...onPrimary([], primary, sources),
    });
    const schema = await emptyDatamartSchema(client, label);
    await saveSchema(client, withDefinition(schema, 'DM', datamart), 'draft');
    await show('DM', uniqueName, 'definition');
  }

  return (
    <NamingDialog
      title="New datamart"
      actionLabel="Create draft"
      action={create}
      isReady={primary !== null}
      onClose={onClose}
    >
      <SourceSelect
        required
        sources={sources}
        value={primary?.uniqueName ?? null}
        onChange={setPrimary}
      />
    </NamingDialog>
  );
}
