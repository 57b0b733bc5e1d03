import { Code, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { OutboxStatus } from '../../protocol/shapes/events.ts';
import { formatList } from '../../ui/format.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { StatusBadge, type Status } from '../../ui/StatusBadge.tsx';
import classes from './events.module.css';

function Setting(props: { name: string; status: Status; children: ReactNode }): ReactElement {
  return (
    <li className={classes.row}>
      <div>
        <Text size="sm" fw={600}>
          {props.name} <StatusBadge {...props.status} />
        </Text>
        <Text size="sm" c="dimmed" mt={4}>
          {props.children}
        </Text>
      </div>
    </li>
  );
}

const READY: Status = { label: 'Set up', tone: 'good' };
const LACKING: Status = { label: 'Not set up', tone: 'waiting' };

/** What only whoever starts the server can change. */
export function ServerSetup({ status }: { status: OutboxStatus }): ReactElement {
  const { mailSender, appUrl, allowedHosts } = status;
  const hasHosts = allowedHosts.length > 0;
  return (
    <Card title="Server" description="The operator sets these when starting Pricedesk.">
      <ul className={classes.rows}>
        <Setting name="Email" status={mailSender ? READY : LACKING}>
          {mailSender ? (
            <>
              It is sent from {mailSender}, and its links lead to {appUrl}.
            </>
          ) : (
            <>
              No email is sent, so people are notified only in the app. The operator has to set{' '}
              <Code>PRICEDESK_SMTP_URL</Code> and start with <Code>--mail-from</Code>, and with{' '}
              <Code>--base-url</Code> for the links.
            </>
          )}
        </Setting>
        <Setting name="Webhooks" status={hasHosts ? READY : LACKING}>
          {hasHosts ? `They may call ${formatList(allowedHosts)}.` : 'No host may be called.'} The
          operator allows each host by starting with <Code>--allow-host</Code>.
        </Setting>
      </ul>
    </Card>
  );
}
