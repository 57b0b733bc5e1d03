import { Group, Loader, Progress, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';

interface WorkingProps {
  label: string;
  /** From 0 to 1, where it is known. */
  share?: number;
}

export function Working({ label, share }: WorkingProps): ReactElement {
  return (
    <Stack gap={8} justify="center" mih={46}>
      <Group gap="xs">
        {share === undefined && <Loader size="xs" />}
        <Text component="output" size="sm" c="dimmed">
          {label}
        </Text>
      </Group>
      {share !== undefined && <Progress size="sm" value={share * 100} aria-label={label} />}
    </Stack>
  );
}
