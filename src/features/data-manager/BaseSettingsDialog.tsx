import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { ActionDialog } from '../../ui/layout/ActionDialog.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useClient } from '../../ui/session.ts';
import { baseSettingsQuery, saveBaseSettings, type BaseSettings } from './base-settings.ts';
import { CurrencySelect, OptionalText } from './controls.tsx';

export function BaseSettingsDialog({ onClose }: { onClose: () => void }): ReactElement {
  const client = useClient();
  const query = useQuery(baseSettingsQuery(client));
  const [typed, setTyped] = useState<BaseSettings | null>(null);

  function fields(settings: BaseSettings): ReactElement {
    return (
      <>
        <CurrencySelect
          label="Base currency"
          placeholder="The server's default"
          clearable
          value={settings.baseCurrency}
          onChange={(baseCurrency) => setTyped({ ...settings, baseCurrency })}
        />
        <OptionalText
          label="Base unit"
          placeholder="The server's default"
          value={settings.baseUom}
          onChange={(baseUom) => setTyped({ ...settings, baseUom })}
        />
      </>
    );
  }

  return (
    <ActionDialog
      title="Base currency and unit"
      actionLabel="Save"
      isReady={typed !== null}
      action={async () => typed && saveBaseSettings(client, typed)}
      onClose={onClose}
    >
      <Text size="sm">Every datamart that names none of its own converts to these.</Text>
      <Loaded query={query}>{(stored) => fields(typed ?? stored)}</Loaded>
    </ActionDialog>
  );
}
