import { Divider, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

export function PanelSection(props: { title: string; children: ReactNode }): ReactElement {
  return (
    <>
      <Divider />
      <Title order={3}>{props.title}</Title>
      {props.children}
    </>
  );
}
