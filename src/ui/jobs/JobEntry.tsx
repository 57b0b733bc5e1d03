import { Anchor, Group, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { commands, idOf, type Job, type User } from '../../client/index.ts';
import { OBJECT_TYPES, toObjectType, type TypeAccess } from '../../protocol/object-types.ts';
import { hasPermission } from '../../protocol/permissions.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import { formatAge } from '../format.ts';
import { PathLink } from '../html/AppLink.tsx';
import { pathOfObject } from '../html/links.ts';
import { useSession } from '../session.ts';
import { StatusBadge } from '../StatusBadge.tsx';
import { JobProgress } from './JobProgress.tsx';
import { isRunning, jobStatus, titleOfJob } from './status.ts';

/** A job may name many rows. It ends with what sums them up, and its object's page has them all. */
const MESSAGES_SHOWN = 3;

function mayCancel(user: User, job: Job): boolean {
  const type = toObjectType(parseTypedId(job.targetObject ?? '')?.typeCode ?? '');
  const access: TypeAccess | null = type && OBJECT_TYPES[type];
  return (
    job.createdBy === idOf(user) || hasPermission(user.roleNames, access?.manage ?? 'settings.edit')
  );
}

export function JobEntry({ job, onOpen }: { job: Job; onOpen: () => void }): ReactElement {
  const { client, user } = useSession();
  const href = pathOfObject(job.targetObject);
  const name = { size: 'sm', fw: 600, truncate: true, children: job.jobName ?? 'Job' } as const;
  const moment = job.processingEnd ?? job.createDate;
  const facts = [
    titleOfJob(job),
    job.createdBy === idOf(user) ? 'started by you' : null,
    moment && formatAge(moment),
  ];
  const cancel = (): Promise<unknown> =>
    client.call(commands.jobs.cancel, { params: { jobId: idOf(job) } });

  return (
    <li>
      <Group justify="space-between" wrap="nowrap" gap="xs">
        {href ? (
          <Anchor {...name} component={PathLink} href={href} onClick={onOpen} />
        ) : (
          <Text {...name} />
        )}
        <StatusBadge {...jobStatus(job)} />
      </Group>
      <Text size="xs" c="dimmed">
        {facts.filter(Boolean).join(' · ')}
      </Text>
      {isRunning(job) && (
        <JobProgress job={job} cancel={mayCancel(user, job) ? cancel : undefined} />
      )}
      {job.messages.slice(-MESSAGES_SHOWN).map((message) => (
        <Text key={message} size="xs" mt={2}>
          {message}
        </Text>
      ))}
    </li>
  );
}
