import { Button, Group, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { reasonOf, type Rejection } from '../../files/rows.ts';
import { formatCount } from '../format.ts';
import { notifyFailure } from '../notify.ts';
import classes from './transfer.module.css';

interface RejectionsProps {
  rejections: Rejection[];
  onSave: (rejections: Rejection[]) => Promise<void>;
}

const SHOWN = 5;

export function Rejections({ rejections, onSave }: RejectionsProps): ReactElement | null {
  const save = useMutation({ mutationFn: () => onSave(rejections), onError: notifyFailure });
  if (rejections.length === 0) return null;
  const more = rejections.length - SHOWN;

  return (
    <section className={classes.rejections} aria-label="Rejected rows">
      <ul>
        {rejections.slice(0, SHOWN).map((rejection, index) => (
          <li key={index}>
            <b>Line {rejection.line}</b> <span>{reasonOf(rejection)}</span>
          </li>
        ))}
      </ul>
      <Group justify="space-between" gap="xs">
        <Text size="xs" c="dimmed">
          {more > 0 && `And ${formatCount(more)} more. `}
          The download has every reason. Correct it and import it as it is.
        </Text>
        <Button
          variant="default"
          size="xs"
          leftSection={<Download size={14} />}
          loading={save.isPending}
          onClick={() => save.mutate()}
        >
          Download rejected rows
        </Button>
      </Group>
    </section>
  );
}
