import { Tabs } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { formatCount } from '../format.ts';
import { StatusBadge } from '../StatusBadge.tsx';

interface PageTabsProps {
  tabs: readonly { value: string; label: string; count?: number | undefined }[];
  value: string;
  onChange: (value: string) => void;
  /** The chosen tab's content. It is laid out by the page, as if there were no tabs. */
  children: ReactNode;
}

export function PageTabs({ tabs, value, onChange, children }: PageTabsProps): ReactElement {
  // Mantine makes ids from the values, so users' names cannot serve as those.
  const position = String(tabs.findIndex((tab) => tab.value === value));
  return (
    <Tabs
      value={position}
      onChange={(index) => onChange(tabs[Number(index)]?.value ?? value)}
      display="contents"
    >
      <Tabs.List
        flex="none"
        style={{ flexWrap: 'nowrap', overflowX: 'auto', scrollbarWidth: 'thin' }}
      >
        {tabs.map(({ label, count = 0 }, index) => (
          <Tabs.Tab key={index} value={String(index)}>
            {label} {count > 0 && <StatusBadge tone="neutral" label={formatCount(count)} />}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel key={value} value={position} display="contents">
        {children}
      </Tabs.Panel>
    </Tabs>
  );
}
