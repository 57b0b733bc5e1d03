import { Button, Group, Text, VisuallyHidden } from '@mantine/core';
import { Eye } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, type Dashboard } from '../../../client/index.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { notifyDone } from '../../../ui/notify.ts';
import { useClient } from '../../../ui/session.ts';
import type { LivePortlet } from '../portlets/use-portlets.ts';
import { useMayManage } from '../use-may-manage.ts';
import { handleIdOf, type Arranging } from './use-arranging.ts';
import type { OwnLayout } from './use-own-layout.ts';
import classes from '../portlets/portlets.module.css';

interface ArrangeBarProps {
  dashboard: Dashboard;
  portlets: readonly LivePortlet[];
  own: OwnLayout;
  arranging: Arranging;
}

export function ArrangeBar({ dashboard, portlets, own, arranging }: ArrangeBarProps): ReactElement {
  const client = useClient();
  const mayManage = useMayManage();
  const [isSharing, setIsSharing] = useState(false);
  const hidden = portlets.filter(({ placement }) => placement.hidden);

  async function share(): Promise<void> {
    await client.call(commands.dashboards.change, {
      params: { dashboardName: dashboard.uniqueName },
      body: { data: { portletLayout: [...arranging.layout] } },
    });
    own.keep(null);
    notifyDone('This is now the default arrangement.');
  }

  return (
    <section className={classes.arrangeBar} aria-label="Arrangement">
      <Group gap="xs">
        <Text size="sm" mr="auto">
          Drag a portlet, or use its handle and menu. Changes are kept for you alone.
        </Text>
        <Button variant="default" disabled={!own.isOwn} onClick={() => own.keep(null)}>
          Reset
        </Button>
        {mayManage && (
          <Button variant="default" disabled={!own.isOwn} onClick={() => setIsSharing(true)}>
            Make it the default…
          </Button>
        )}
      </Group>
      {hidden.length > 0 && (
        <Group gap="xs" mt="xs">
          <Text size="sm">Hidden:</Text>
          {hidden.map(({ name, title }) => (
            <Button
              key={name}
              id={handleIdOf(name)}
              variant="default"
              size="compact-sm"
              aria-label={`Show ${title}`}
              leftSection={<Eye size={15} />}
              onClick={() => arranging.change({ name, hidden: undefined })}
            >
              {title}
            </Button>
          ))}
        </Group>
      )}
      <VisuallyHidden component="output">{arranging.announcement}</VisuallyHidden>
      {isSharing && (
        <ActionDialog
          title="Make this arrangement the default?"
          actionLabel="Make it the default"
          action={share}
          onClose={() => setIsSharing(false)}
        >
          <Text size="sm">
            Everybody who has not arranged this dashboard will see it like this.
          </Text>
        </ActionDialog>
      )}
    </section>
  );
}
