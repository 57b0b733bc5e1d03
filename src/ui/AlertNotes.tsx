import { Group, Text } from '@mantine/core';
import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';

export interface Note {
  message: string;
  isSevere: boolean;
}

interface Flagged {
  alertType?: string | null;
  alertMessage?: string | null;
  warnings?: readonly string[];
}

/** The alert and the warnings that a logic attached to a result. */
export function notesOf({ alertType, alertMessage, warnings = [] }: Flagged): Note[] {
  const isSevere = alertType === 'RED' || alertType === 'CRITICAL';
  const alerts = alertMessage ? [{ message: alertMessage, isSevere }] : [];
  return [...alerts, ...warnings.map((message) => ({ message, isSevere: false }))];
}

export function NoteIcon({ isSevere, label }: { isSevere: boolean; label: string }): ReactElement {
  const Icon = isSevere ? CircleAlert : TriangleAlert;
  const color = isSevere ? 'var(--color-bad)' : 'var(--color-waiting)';
  return <Icon size={15} color={color} aria-label={label} style={{ flex: 'none' }} />;
}

export function AlertNotes({ notes }: { notes: Note[] }): ReactElement[] {
  return notes.map(({ message, isSevere }) => (
    <Group key={message} gap={6} wrap="nowrap" align="flex-start" mt={2}>
      <NoteIcon isSevere={isSevere} label={isSevere ? 'Alert' : 'Warning'} />
      <Text size="xs" c={isSevere ? 'var(--color-bad)' : 'var(--color-waiting)'}>
        {message}
      </Text>
    </Group>
  ));
}
