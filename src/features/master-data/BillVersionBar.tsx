import { Button, Group, Select, Text } from '@mantine/core';
import { CopyPlus, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { toText } from '../../protocol/json.ts';
import { formatDate } from '../../ui/format.ts';
import { ValueInput } from '../../ui/inputs/ValueInput.tsx';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { IconButton } from '../../ui/layout/IconButton.tsx';
import { useClient } from '../../ui/session.ts';
import {
  copyVersion,
  deleteVersion,
  versionInForce,
  type BillVersion,
  type BillVersions,
} from './bill-versions.ts';

interface BillVersionBarProps {
  sku: string;
  versions: BillVersions;
  shown: BillVersion;
  canEdit: boolean;
  /** With no id, the one in force. */
  onShow: (id?: number) => void;
}

export function BillVersionBar(props: BillVersionBarProps): ReactElement {
  const { sku, versions, shown, canEdit, onShow } = props;
  const client = useClient();
  const [dialog, setDialog] = useState<'copy' | 'delete' | null>(null);
  const [validAfter, setValidAfter] = useState('');
  const close = (): void => setDialog(null);

  function labelOf(version: BillVersion): string {
    const name = version.validAfter ? `From ${formatDate(version.validAfter)}` : 'First version';
    return version === versionInForce(versions) ? `${name} (in force)` : name;
  }

  return (
    <Group gap={6}>
      <Select
        aria-label="Version"
        w={240}
        data={versions.map((version) => ({ value: String(version.id), label: labelOf(version) }))}
        value={String(shown.id)}
        onChange={(id) => onShow(Number(id))}
      />
      {canEdit && (
        <Button
          variant="default"
          leftSection={<CopyPlus size={15} />}
          onClick={() => setDialog('copy')}
        >
          New version
        </Button>
      )}
      {canEdit && shown.validAfter && (
        <IconButton label="Delete this version" icon={Trash2} onClick={() => setDialog('delete')} />
      )}
      {dialog === 'copy' && (
        <ActionDialog
          title="New version of the bill"
          actionLabel="Create version"
          action={async () => onShow(await copyVersion(client, sku, shown.id, validAfter))}
          onClose={close}
        >
          <ValueInput
            field={{ type: 'date' }}
            label="Valid from"
            description="It starts with the lines of the version on screen."
            required
            autoFocus
            value={validAfter}
            onChange={(date) => setValidAfter(toText(date))}
          />
        </ActionDialog>
      )}
      {dialog === 'delete' && (
        <ActionDialog
          title="Delete this version?"
          actionLabel="Delete version"
          isDestructive
          action={() => deleteVersion(client, shown.id).then(() => onShow())}
          onClose={close}
        >
          <Text size="sm">Its lines go with it, and the version before it takes its place.</Text>
        </ActionDialog>
      )}
    </Group>
  );
}
