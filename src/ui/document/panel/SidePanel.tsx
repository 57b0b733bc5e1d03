import { CloseButton, Tabs } from '@mantine/core';
import type { ComponentType, ReactElement } from 'react';
import { PANEL_TABS, type PanelTab } from '../view.ts';
import { ApprovalDetails } from './ApprovalDetails.tsx';
import { HeaderDetails } from './HeaderDetails.tsx';
import { LineDetails } from './LineDetails.tsx';
import classes from '../document.module.css';

interface SidePanelProps {
  tab: PanelTab;
  onChange: (tab: PanelTab | null) => void;
}

const TABS: Record<PanelTab, { label: string; Content: ComponentType }> = {
  line: { label: 'Line', Content: LineDetails },
  header: { label: 'Terms', Content: HeaderDetails },
  approval: { label: 'Approval', Content: ApprovalDetails },
};

export function SidePanel({ tab, onChange }: SidePanelProps): ReactElement {
  const { Content } = TABS[tab];
  return (
    <aside className={classes.panel} aria-label="Details">
      <Tabs
        value={tab}
        onChange={(next) => onChange(PANEL_TABS.find((each) => each === next) ?? tab)}
        display="contents"
      >
        <Tabs.List flex="none" px={4}>
          {PANEL_TABS.map((each) => (
            <Tabs.Tab key={each} value={each}>
              {TABS[each].label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <CloseButton
          className={classes.close}
          aria-label="Close the details"
          onClick={() => onChange(null)}
        />
        <Tabs.Panel value={tab} className={classes.panelBody} tabIndex={0}>
          <Content />
        </Tabs.Panel>
      </Tabs>
    </aside>
  );
}
