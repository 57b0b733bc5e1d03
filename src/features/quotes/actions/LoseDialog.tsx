import { Radio, Stack, Textarea, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import { Limits } from '../../../protocol/limits.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Loaded } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { quoteTypesQuery, settingsOf } from '../queries.ts';
import type { QuoteDialogProps } from './dialog-props.ts';

interface ReasonProps {
  /** With none, any text is a reason. */
  reasons: readonly string[];
  value: string;
  onChange: (reason: string) => void;
}

function Reason({ reasons, value, onChange }: ReasonProps): ReactElement {
  if (reasons.length === 0) {
    return (
      <TextInput
        label="Reason"
        required
        data-autofocus
        maxLength={Limits.keyLength}
        value={value}
        onChange={(event) => onChange(event.currentTarget.value)}
      />
    );
  }
  return (
    <Radio.Group label="Reason" required value={value} onChange={onChange}>
      <Stack gap={8} mt={6}>
        {reasons.map((reason) => (
          <Radio key={reason} value={reason} label={reason} data-autofocus />
        ))}
      </Stack>
    </Radio.Group>
  );
}

export function LoseDialog({ quote, onClose }: QuoteDialogProps): ReactElement {
  const client = useClient();
  const types = useQuery(quoteTypesQuery(client));
  const [lostReason, setReason] = useState('');
  const [comment, setComment] = useState('');
  const body = { data: { lostReason, lostReasonComment: comment.trim() || null } };

  return (
    <ActionDialog
      title={`Mark ${quote.uniqueName} as lost`}
      actionLabel="Mark as lost"
      isReady={lostReason.trim() !== ''}
      action={() =>
        client.call(commands.quotes.markLost, { params: { quote: quote.typedId }, body })
      }
      onClose={onClose}
    >
      <Loaded query={types}>
        {(all) => (
          <Reason
            reasons={settingsOf(all, quote).lostReasons}
            value={lostReason}
            onChange={setReason}
          />
        )}
      </Loaded>
      <Textarea
        label="Comment"
        rows={3}
        maxLength={Limits.textLength}
        value={comment}
        onChange={(event) => setComment(event.currentTarget.value)}
      />
    </ActionDialog>
  );
}
