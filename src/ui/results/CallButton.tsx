import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { commands, type Client } from '../../client/index.ts';
import { isJsonObject } from '../../protocol/json.ts';
import type { CommandCall } from '../../protocol/shapes/rich-results.ts';
import { useClient } from '../session.ts';
import { saveFile } from '../transfer/save-file.ts';
import { CommandButton } from './CommandButton.tsx';

type Send = (client: Client, segment: string, call: CommandCall) => Promise<unknown>;

/** A button acts with the rights of whoever presses it, so a logic cannot name just any command. */
const SENDERS: ReadonlyMap<string, Send> = new Map<string, Send>([
  [
    commands.logics.execute.name,
    (client, logicName, { payload }) => {
      const data = isJsonObject(payload?.data) ? payload.data : {};
      return client.call(commands.logics.execute, { params: { logicName }, body: { data } });
    },
  ],
  [
    commands.priceGrids.calculate.name,
    (client, id) => client.call(commands.priceGrids.calculate, { params: { listId: Number(id) } }),
  ],
  [
    commands.files.downloadById.name,
    async (client, id, { label }) => {
      const file = await client.download(commands.files.downloadById, {
        params: { fileId: Number(id) },
      });
      saveFile(file, label);
    },
  ],
]);

export function Unavailable({ label }: { label: string }): ReactElement {
  return (
    <Text span size="sm" c="dimmed">
      {label} (not available in Pricedesk)
    </Text>
  );
}

export function CallButton({
  call,
  isCompact,
}: {
  call: CommandCall;
  isCompact?: boolean;
}): ReactElement {
  const client = useClient();
  const [name = '', segment = ''] = call.url.split('/').filter(Boolean);
  const send = SENDERS.get(name);
  if (!send) return <Unavailable label={call.label} />;
  return <CommandButton {...call} isCompact={isCompact} run={() => send(client, segment, call)} />;
}
