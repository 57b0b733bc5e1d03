import { Button } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { Controller } from '../../protocol/shapes/rich-results.ts';
import { AppLink, PathLink } from '../html/AppLink.tsx';
import { Html } from '../html/Html.tsx';
import { externalAddress, pathOfPage } from '../html/links.ts';
import { CallButton, Unavailable } from './CallButton.tsx';
import classes from './results.module.css';

function renderItem(item: Controller['items'][number]): ReactNode {
  if (item.type === 'HTML') return <Html html={item.html} />;
  if (item.type === 'CALL') return <CallButton call={item} />;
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

export function ControllerResult({ controller }: { controller: Controller }): ReactElement {
  return (
    <div className={classes.controller}>
      {controller.items.map((item, index) => (
        <div key={index} data-type={item.type}>
          {renderItem(item)}
        </div>
      ))}
    </div>
  );
}
