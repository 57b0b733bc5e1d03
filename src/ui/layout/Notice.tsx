import { Alert, Group } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

/** A warning across the page: a sentence, then what can be done about it. */
export function Notice({ children }: { children: ReactNode }): ReactElement {
  return (
    <Alert
      color="yellow"
      icon={<TriangleAlert size={18} color="var(--color-waiting)" />}
      p="xs"
      flex="none"
      styles={{ wrapper: { alignItems: 'center' } }}
    >
      <Group justify="space-between" gap="xs">
        {children}
      </Group>
    </Alert>
  );
}
