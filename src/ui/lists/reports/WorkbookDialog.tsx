import { Checkbox, ScrollArea, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { idOf, reportsOf, type ListType } from '../../../client/index.ts';
import { today } from '../../../protocol/dates.ts';
import { formatCount } from '../../format.ts';
import { calculationStatus } from '../../jobs/status.ts';
import { FormDialog } from '../../layout/FormDialog.tsx';
import { Loaded, Refused } from '../../layout/states.tsx';
import { useClient } from '../../session.ts';
import { saveFile } from '../../transfer/save-file.ts';
import { useCancellation } from '../../transfer/use-cancellation.ts';
import { useKnownLists, type KnownList } from './known-lists.ts';

interface WorkbookDialogProps {
  type: ListType;
  /** The list that starts out ticked. */
  typedId?: string;
  onClose: () => void;
}

function isReady(list: KnownList): boolean {
  return calculationStatus(list) === null;
}

function ListTick({ list }: { list: KnownList }): ReactElement {
  const facts = [formatCount(list.numberOfItems, 'item'), list.standing?.label];
  return (
    <Checkbox
      value={list.typedId}
      label={list.title}
      description={facts.filter(Boolean).join(' · ')}
      disabled={!isReady(list)}
    />
  );
}

/** Closing it cancels an export that is under way. */
export function WorkbookDialog({ type, typedId, onClose }: WorkbookDialogProps): ReactElement {
  const client = useClient();
  const cancellation = useCancellation();
  const query = useKnownLists([type.code]);
  const [ticked, setTicked] = useState(typedId ? [typedId] : []);
  const chosen = query.data?.filter((list) => isReady(list) && ticked.includes(list.typedId)) ?? [];
  const itemCount = chosen.reduce((total, list) => total + list.numberOfItems, 0);

  const saving = useMutation({
    async mutationFn() {
      const request = { params: { listIds: chosen.map(idOf) }, signal: cancellation.begin() };
      const name = chosen.length === 1 ? chosen[0]?.label : formatCount(chosen.length, type.noun);
      saveFile(await client.download(reportsOf(type).workbook, request), `${name} ${today()}.xlsx`);
    },
    onSuccess: onClose,
  });

  return (
    <FormDialog
      title="Export to Excel"
      actionLabel="Export"
      isReady={chosen.length > 0}
      isPending={saving.isPending}
      onSubmit={() => saving.mutate()}
      onClose={onClose}
    >
      <Loaded query={query}>
        {(lists) => (
          <Checkbox.Group
            label={`Each ${type.noun} gets a sheet`}
            value={chosen.map((list) => list.typedId)}
            onChange={setTicked}
          >
            <ScrollArea.Autosize mah="45dvh" mt="xs">
              <Stack gap="xs" p={4}>
                {lists.map((list) => (
                  <ListTick key={list.typedId} list={list} />
                ))}
              </Stack>
            </ScrollArea.Autosize>
          </Checkbox.Group>
        )}
      </Loaded>
      <Text component="output" size="sm" c="dimmed">
        {formatCount(itemCount, 'item')} on {formatCount(chosen.length, 'sheet')}
      </Text>
      <Refused error={saving.error} />
    </FormDialog>
  );
}
