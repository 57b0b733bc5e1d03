import { Button, Group, Modal, Paper, SimpleGrid, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Edit } from './edits.ts';

interface UnsavedDialogProps {
  unsaved: Edit[];
  onDiscard: (edit: Edit) => void;
  onClose: () => void;
}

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
  onDiscard,
}: {
  edit: Edit;
  onDiscard: () => void;
}): ReactElement | null {
  if (edit.status === 'conflict') {
    return (
      <>
        <Text size="sm" c="dimmed" mb="xs">
          Someone else changed this while you were working. You last saw {edit.before || 'it empty'}
          .
        </Text>
        <SimpleGrid cols={2} spacing="xs">
          <Choice
            heading="Their value"
            value={edit.stored}
            actionLabel="Keep theirs"
            onChoose={onDiscard}
          />
          <Choice
            heading="Your value"
            value={edit.shown}
            actionLabel="Use mine"
            onChoose={edit.retry}
          />
        </SimpleGrid>
      </>
    );
  }
  if (edit.status !== 'failed') return null;
  return (
    <>
      <Text size="sm" c="dimmed" mb="xs">
        You entered {edit.shown || 'nothing'}. {edit.reason}
      </Text>
      <Group gap="xs">
        {edit.retry && <Button onClick={edit.retry}>Try again</Button>}
        <Button variant="default" onClick={onDiscard}>
          Discard my change
        </Button>
      </Group>
    </>
  );
}

export function UnsavedDialog({ unsaved, onDiscard, onClose }: UnsavedDialogProps): ReactElement {
  const hasConflict = unsaved.some((edit) => edit.status === 'conflict');
  return (
    <Modal
      opened
      title={hasConflict ? 'Choose the value to keep' : 'Changes that were not saved'}
      onClose={onClose}
    >
      {/* Focus starts on no button: the user may be typing on, and Enter must not choose for them. */}
      <Stack gap="lg" tabIndex={-1} data-autofocus style={{ outline: 'none' }}>
        {unsaved.map((edit) => (
          <div key={`${edit.rowId}/${edit.field}`}>
            <Text fw={600}>{edit.place}</Text>
            <Resolution edit={edit} onDiscard={() => onDiscard(edit)} />
          </div>
        ))}
      </Stack>
    </Modal>
  );
}
