import { Button, Group, Text, Title } from '@mantine/core';
import { useRouter } from '@tanstack/react-router';
import { ArrowUpRight } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Workflow } from '../../../client/index.ts';
import { formatAge } from '../../../ui/format.ts';
import { PathLink } from '../../../ui/html/AppLink.tsx';
import { useSession } from '../../../ui/session.ts';
import { StatusBadge } from '../../../ui/StatusBadge.tsx';
import { workflowStatus } from '../../../ui/workflow/status.ts';
import { useKeys } from '../keys/use-keys.ts';
import { kindOf } from '../kinds.ts';
import { pathOfApprovable } from './path.ts';
import classes from './details.module.css';

/** After a decision or a tap, what had the focus is gone. A screen reader then reads the new item. */
function takeLostFocus(heading: HTMLElement | null): void {
  const focused = document.activeElement;
  const isLost = focused === document.body || focused?.checkVisibility() === false;
  if (isLost) heading?.focus({ preventScroll: true });
}

export function Heading({ workflow }: { workflow: Workflow }): ReactElement {
  const router = useRouter();
  const href = pathOfApprovable(useSession(), workflow);
  useKeys({ o: () => href && void router.navigate({ href }) });

  const { label, approvableUniqueName, parentLabel, submitterUserName, createDate } = workflow;
  const { title } = kindOf(workflow);
  const facts = [
    parentLabel ? `${title} in ${parentLabel}` : title,
    submitterUserName,
    createDate && formatAge(createDate),
  ];
  return (
    <Group justify="space-between" align="flex-start" wrap="nowrap" gap="sm">
      <div>
        <Title order={2} className={classes.title} tabIndex={-1} ref={takeLostFocus}>
          {label ?? approvableUniqueName ?? title}
        </Title>
        <Text size="sm" c="dimmed" mt={2}>
          <StatusBadge {...workflowStatus(workflow.workflowStatus)} />{' '}
          {facts.filter(Boolean).join(' · ')}
        </Text>
      </div>
      {href && (
        <Button
          component={PathLink}
          href={href}
          variant="default"
          flex="none"
          rightSection={<ArrowUpRight size={15} />}
        >
          Open
        </Button>
      )}
    </Group>
  );
}
