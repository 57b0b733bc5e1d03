import { Group, Text, Title } from '@mantine/core';
import { useId, type ReactElement, type ReactNode } from 'react';
import classes from './layout.module.css';

interface CardProps {
  title: string;
  description?: string | null;
  aside?: ReactNode;
  children: ReactNode;
}

export function Card({ title, description, aside, children }: CardProps): ReactElement {
  const titleId = useId();
  return (
    <section className={classes.card} aria-labelledby={titleId}>
      <Group justify="space-between" wrap="nowrap" px="md" py="sm">
        <div>
          <Title order={2} id={titleId}>
            {title}
          </Title>
          {description && (
            <Text size="xs" c="dimmed">
              {description}
            </Text>
          )}
        </div>
        {aside}
      </Group>
      {children}
    </section>
  );
}
