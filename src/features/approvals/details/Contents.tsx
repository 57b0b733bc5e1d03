import { Button, Stack } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { commands, idOf } from '../../../client/index.ts';
import { PartChanges } from '../../../ui/changes/PartChanges.tsx';
import { Loaded } from '../../../ui/layout/states.tsx';
import { useClient, usePermission } from '../../../ui/session.ts';
import { useHasCommand } from '../../../ui/use-has-command.ts';
import { useKeys } from '../keys/use-keys.ts';
import { QuoteLines } from './QuoteLines.tsx';
import classes from './details.module.css';

function ChangedRows({ typedId }: { typedId: string }): ReactElement {
  const client = useClient();
  const params = { requestId: idOf({ typedId }) };
  const query = useQuery({
    queryKey: [typedId, 'rows to approve'],
    queryFn: ({ signal }) => client.call(commands.changeRequests.changes, { params, signal }),
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {(changes) => <PartChanges changes={changes} label="Changed rows" />}
    </Loaded>
  );
}

function bringToTop(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'start' });
}

function Unfolding(props: { noun: string; children: ReactElement }): ReactElement {
  const [isOpen, { toggle }] = useDisclosure();
  useKeys({ l: toggle });
  return (
    <Stack gap="xs" ref={isOpen ? bringToTop : undefined} className={classes.contents}>
      <Button
        variant="default"
        h={38}
        justify="space-between"
        rightSection={isOpen ? <ChevronUp size={16} /> : <ChevronDown size={16} />}
        aria-expanded={isOpen}
        onClick={toggle}
      >
        {isOpen ? 'Hide' : 'Show'} the {props.noun}
      </Button>
      {isOpen && props.children}
    </Stack>
  );
}

/** What a quote or a change request holds now. While it waits, that is what was submitted. */
export function Contents({ typedId }: { typedId: string }): ReactElement | null {
  const seesQuotes = usePermission('quotes.view');
  const hasChangedRows = useHasCommand(commands.changeRequests.changes);
  if (typedId.endsWith('.Q') && seesQuotes) {
    return (
      <Unfolding noun="lines">
        <QuoteLines typedId={typedId} />
      </Unfolding>
    );
  }
  if (!typedId.endsWith('.DCR') || !hasChangedRows) return null;
  return (
    <Unfolding noun="changed rows">
      <ChangedRows typedId={typedId} />
    </Unfolding>
  );
}
