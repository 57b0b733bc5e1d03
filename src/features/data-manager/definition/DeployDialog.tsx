import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Definition } from '../../../client/index.ts';
import { saveSchema } from '../../../tables/schemas.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Notice } from '../../../ui/layout/Notice.tsx';
import { notifyDone } from '../../../ui/notify.ts';
import { useClient } from '../../../ui/session.ts';
import type { Entry } from '../entries.ts';
import { draftWith, fillAfterDeploy, isFilledByServer } from './changes.ts';
import { Consequences, useDeployPreview } from './Consequences.tsx';

interface DeployDialogProps {
  entry: Entry;
  form: Definition;
  isOvertaken: boolean;
  onDeployed: () => Promise<void>;
  onClose: () => void;
}

export function DeployDialog({
  entry,
  form,
  isOvertaken,
  onDeployed,
  onClose,
}: DeployDialogProps): ReactElement {
  const client = useClient();
  const preview = useDeployPreview(form.uniqueName, () => draftWith(client, entry, form));
  const dropsData = (preview.data?.losses.length ?? 0) > 0;

  async function deploy(): Promise<void> {
    if (!preview.data) return;
    await saveSchema(client, preview.data.draft, 'deploy');
    await onDeployed();
    notifyDone(`${entry.title} was deployed.`);
    await fillAfterDeploy(client, entry.code, form);
  }

  return (
    <ActionDialog
      title={`Deploy ${entry.title}?`}
      actionLabel={dropsData ? 'Deploy and drop data' : 'Deploy'}
      action={deploy}
      isReady={preview.isSuccess && !preview.isFetching}
      isDestructive={dropsData}
      onClose={onClose}
    >
      {isOvertaken && <Notice>This replaces what someone else has saved since you began.</Notice>}
      <Consequences preview={preview} />
      {preview.isSuccess && isFilledByServer(entry.code, form) && (
        <Text size="sm">It is then {entry.code === 'DM' ? 'refreshed' : 'reloaded'}.</Text>
      )}
    </ActionDialog>
  );
}
