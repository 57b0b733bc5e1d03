import { Button, Group, Paper, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Scalar } from '../../client/index.ts';
import { cellKey, type Edit } from '../edits/edit.ts';
import type { Edits } from '../edits/edits.ts';
import { formatCount, formatValue } from '../format.ts';
import { Dialog } from '../layout/Dialog.tsx';
import { placeOf, type GridColumn } from './columns.ts';

interface UnsavedDialogProps {
  stuck: readonly Edit[];
  edits: Edits;
  columns: readonly GridColumn[];
  onClose: () => void;
}

const EDITS_SHOWN = 30;

interface ChoiceProps {
  heading: string;
  value: string;
  actionLabel: string;
  onChoose: () => void;
}

function Choice({ heading, value, actionLabel, onChoose }: ChoiceProps): ReactElement {
  return (
    <Paper component="fieldset" aria-label={heading} withBorder p="sm" m={0} miw={0}>
      <Text size="xs" c="dimmed">
        {heading}
      </Text>
      <Text fz="xl" fw={600} mb="xs" lineClamp={4} style={{ overflowWrap: 'anywhere' }}>
        {value || 'Empty'}
      </Text>
      <Button variant="default" fullWidth onClick={onChoose}>
        {actionLabel}
      </Button>
    </Paper>
  );
}

function Resolution({
  edit,
  edits,
  columns,
}: Pick<UnsavedDialogProps, 'edits' | 'columns'> & { edit: Edit }): ReactElement | null {
  const { outcome } = edit;
  const column = columns.find(({ name }) => name === edit.field);
  const show = (value: Scalar): string => formatValue(value, column);
  const discard = (): void => edits.discard([edit]);
  const retry = (): void => edits.retry([edit]);

  if (outcome.status === 'conflict') {
    return (
      <>
        <Text size="sm" c="dimmed" mb="xs">
          Someone else changed this while you were working. You last saw{' '}
          {show(edit.before) || 'it empty'}.
        </Text>
        <SimpleGrid cols={2} spacing="xs">
          <Choice
            heading="Their value"
            value={show(outcome.stored)}
            actionLabel="Keep theirs"
            onChoose={discard}
          />
          <Choice
            heading="Your value"
            value={show(edit.value)}
            actionLabel="Use mine"
            onChoose={retry}
          />
        </SimpleGrid>
      </>
    );
  }
  if (outcome.status !== 'failed') return null;
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start">
      <Text size="sm" c="dimmed" flex={1} style={{ overflowWrap: 'anywhere' }}>
        {!edit.problem && `You entered ${show(edit.value) || 'nothing'}. `}
        {outcome.reason}
      </Text>
      {!edit.problem && (
        <Button variant="default" size="compact-sm" onClick={retry}>
          Try again
        </Button>
      )}
      <Button variant="default" size="compact-sm" onClick={discard}>
        Discard
      </Button>
    </Group>
  );
}

function ForAll({ stuck, edits }: Pick<UnsavedDialogProps, 'stuck' | 'edits'>): ReactElement {
  const conflicts = stuck.filter(({ outcome }) => outcome.status === 'conflict');
  const refused = stuck.filter(({ outcome, problem }) => outcome.status === 'failed' && !problem);
  return (
    <Group gap="xs">
      <Button variant="default" onClick={() => edits.discard(stuck)}>
        Discard all {formatCount(stuck.length)}
      </Button>
      {refused.length > 1 && (
        <Button variant="default" onClick={() => edits.retry(refused)}>
          Try {formatCount(refused.length)} again
        </Button>
      )}
      {conflicts.length > 1 && (
        <Button variant="default" onClick={() => edits.retry(conflicts)}>
          Use mine for {formatCount(conflicts.length, 'conflict')}
        </Button>
      )}
    </Group>
  );
}

export function UnsavedDialog({
  stuck,
  edits,
  columns,
  onClose,
}: UnsavedDialogProps): ReactElement {
  const hasConflict = stuck.some(({ outcome }) => outcome.status === 'conflict');
  return (
    <Dialog
      size={520}
      title={hasConflict ? 'Choose the value to keep' : 'Changes that were not saved'}
      onClose={onClose}
    >
      {/* Focus starts on no button: the user may be typing on, and Enter must not choose for them. */}
      <Stack gap="md" tabIndex={-1} data-autofocus style={{ outline: 'none' }}>
        {stuck.length > 1 && <ForAll stuck={stuck} edits={edits} />}
        {stuck.slice(0, EDITS_SHOWN).map((edit) => (
          <div key={cellKey(edit)}>
            <Text size="sm" fw={600}>
              {placeOf(edit, columns)}
            </Text>
            <Resolution edit={edit} edits={edits} columns={columns} />
          </div>
        ))}
        {stuck.length > EDITS_SHOWN && (
          <Text size="sm" c="dimmed">
            And {formatCount(stuck.length - EDITS_SHOWN)} more, each marked in its cell.
          </Text>
        )}
      </Stack>
    </Dialog>
  );
}
