/** What stands in for content that is loading, empty, failed or forbidden. */
import { Alert, Button, Skeleton, Stack, Text, VisuallyHidden } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { CircleAlert, Lock, WifiOff, type LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { ForbiddenError, NetworkError } from '../../client/index.ts';
import type { Tone } from '../StatusBadge.tsx';
import classes from './layout.module.css';

interface MessageProps {
  icon: LucideIcon;
  title: string;
  tone?: Tone;
  action?: ReactNode;
  children?: ReactNode;
}

export function Message({
  icon: Icon,
  title,
  tone = 'neutral',
  action,
  children,
}: MessageProps): ReactElement {
  return (
    <div className={classes.message}>
      <span className={classes.messageIcon} data-tone={tone}>
        <Icon size={20} />
      </span>
      <Text fw={600}>{title}</Text>
      {children && (
        <Text size="sm" c="dimmed" maw={420} mb={action ? 6 : 0}>
          {children}
        </Text>
      )}
      {action}
    </div>
  );
}

export function Forbidden(): ReactElement {
  return (
    <Message icon={Lock} title="You do not have access to this">
      Ask an administrator for the role that it needs.
    </Message>
  );
}

export function Failed({ error, onRetry }: { error: Error; onRetry: () => void }): ReactElement {
  if (error instanceof ForbiddenError) return <Forbidden />;
  const isOffline = error instanceof NetworkError;
  return (
    <div role="alert" style={{ display: 'contents' }}>
      <Message
        icon={isOffline ? WifiOff : CircleAlert}
        tone="bad"
        title={isOffline ? 'The server cannot be reached' : 'This could not be loaded'}
        action={
          <Button variant="default" onClick={onRetry}>
            Try again
          </Button>
        }
      >
        {isOffline ? 'Check your connection.' : error.message}
      </Message>
    </div>
  );
}

export function Loading(): ReactElement {
  return (
    <Stack gap="sm" p="md" aria-busy>
      <VisuallyHidden>Loading</VisuallyHidden>
      {['45%', '80%', '65%'].map((width) => (
        <Skeleton key={width} height={14} width={width} />
      ))}
    </Stack>
  );
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** Data that was loaded once stays on screen when a later refresh fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? (
    <Failed error={query.error} onRetry={() => void query.refetch()} />
  ) : (
    <Loading />
  );
}

/** Why an action was refused, beside the button that started it. */
export function Refused({ error }: { error: Error | null }): ReactElement | null {
  if (!error) return null;
  return (
    <Alert color="red" icon={<CircleAlert size={18} />} p="xs">
      {error instanceof NetworkError
        ? 'The server cannot be reached. Check your connection.'
        : error.message}
    </Alert>
  );
}
