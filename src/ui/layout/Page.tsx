import { Group, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactElement, ReactNode } from 'react';
import classes from './layout.module.css';

interface PageProps {
  title: string;
  /** A link to the list that this page belongs to. */
  parent?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** Takes the window's height, for a child that scrolls by itself. With `wide`, not on a phone. */
  fills?: boolean | 'wide';
  children: ReactNode;
}

export function Page({
  title,
  parent,
  description,
  actions,
  fills,
  children,
}: PageProps): ReactElement {
  useDocumentTitle(`${title} · Pricedesk`);
  return (
    <div className={classes.page} data-fills={fills}>
      <Group justify="space-between" gap="sm">
        <div className={classes.heading}>
          <Group gap={8} align="baseline">
            {parent && (
              <Text component="span" c="dimmed" fz="lg">
                {parent} <span aria-hidden>/</span>
              </Text>
            )}
            <Title order={1}>{title}</Title>
          </Group>
          {description && (
            <Text component="div" size="sm" c="dimmed">
              {description}
            </Text>
          )}
        </div>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </div>
  );
}
