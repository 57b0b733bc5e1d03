import { Button } from '@mantine/core';
import { Plus, Webhook } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { OutboxStatus } from '../../protocol/shapes/events.ts';
import { Card } from '../../ui/layout/Card.tsx';
import { Loaded, Message } from '../../ui/layout/states.tsx';
import { useTargets } from './queries.ts';
import { TargetDialog } from './TargetDialog.tsx';
import { TargetRow } from './TargetRow.tsx';
import classes from './events.module.css';

export function Targets({ status }: { status: OutboxStatus }): ReactElement {
  const query = useTargets();
  const [isAdding, setIsAdding] = useState(false);
  const add = (
    <Button leftSection={<Plus size={15} />} flex="none" onClick={() => setIsAdding(true)}>
      New target
    </Button>
  );

  return (
    <Card title="Where events go" aside={add}>
      <Loaded query={query}>
        {(targets) =>
          targets.length > 0 ? (
            <ul className={classes.rows}>
              {targets.map((target) => (
                <TargetRow key={target.typedId} target={target} status={status} />
              ))}
            </ul>
          ) : (
            <Message icon={Webhook} title="No targets yet">
              A target is a webhook or an email address that gets the events you choose, such as
              each approved price for your ERP.
            </Message>
          )
        }
      </Loaded>
      {isAdding && <TargetDialog status={status} onClose={() => setIsAdding(false)} />}
    </Card>
  );
}
