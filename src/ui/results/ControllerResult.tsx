import { Button, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { commands, type Client } from '../../client/index.ts';
import { isJsonObject } from '../../protocol/json.ts';
import type { Controller, ControllerCall } from '../../protocol/shapes/rich-results.ts';
import { AppLink, PathLink } from '../html/AppLink.tsx';
import { Html } from '../html/Html.tsx';
import { externalAddress, pathOfPage } from '../html/links.ts';
import { useClient } from '../session.ts';
import { saveFile } from '../transfer/save-file.ts';
import { CommandButton } from './CommandButton.tsx';
import type { ResultHandlers } from './result-props.ts';
import classes from './results.module.css';

type Send = (client: Client, segment: string, call: ControllerCall) => Promise<unknown>;

/** A button acts with the rights of whoever presses it, so a logic cannot name just any command. */
const SENDERS: ReadonlyMap<string, Send> = new Map<string, Send>([
  [
    commands.logics.execute.name,
    (client, logicName, { payload }) => {
      const data = isJsonObject(payload?.data) ? payload.data : {};
      return client.call(commands.logics.execute, { params: { logicName }, body: { data } });
    },
  ],
  [
    commands.priceGrids.calculate.name,
    (client, id) => client.call(commands.priceGrids.calculate, { params: { gridId: Number(id) } }),
  ],
  [
    commands.files.downloadById.name,
    async (client, id, { label }) => {
      const file = await client.download(commands.files.downloadById, {
        params: { fileId: Number(id) },
      });
      saveFile(file, label);
    },
  ],
]);

function Unavailable({ label }: { label: string }): ReactElement {
  return (
    <Text size="sm" c="dimmed">
      {label} (not available in Pricedesk)
    </Text>
  );
}

function Call({ call, onActed }: { call: ControllerCall } & ResultHandlers): ReactElement {
  const client = useClient();
  const [name = '', segment = ''] = call.url.split('/').filter(Boolean);
  const send = SENDERS.get(name);
  if (!send) return <Unavailable label={call.label} />;
  return <CommandButton {...call} run={() => send(client, segment, call)} onDone={onActed} />;
}

function renderItem(item: Controller['items'][number], handlers: ResultHandlers): ReactNode {
  if (item.type === 'HTML') return <Html html={item.html} />;
  if (item.type === 'CALL') return <Call call={item} {...handlers} />;
  const path = pathOfPage(item.targetPage, item.targetPageState);
  if (path && item.type === 'BUTTON') {
    return (
      <Button variant="default" component={PathLink} href={path}>
        {item.label}
      </Button>
    );
  }
  const href = path ?? externalAddress(item.targetPage);
  return href ? <AppLink href={href}>{item.label}</AppLink> : <Unavailable label={item.label} />;
}

export function ControllerResult(props: { controller: Controller } & ResultHandlers): ReactElement {
  const { controller, ...handlers } = props;
  return (
    <div className={classes.controller}>
      {controller.items.map((item, index) => (
        <div key={index} data-type={item.type}>
          {renderItem(item, handlers)}
        </div>
      ))}
    </div>
  );
}
