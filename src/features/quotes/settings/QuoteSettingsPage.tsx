import { SimpleGrid } from '@mantine/core';
import type { ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import { Page } from '../../../ui/layout/Page.tsx';
import { useHasCommand } from '../../../ui/use-has-command.ts';
import { LetterheadCard } from './LetterheadCard.tsx';
import { TemplateCard } from './TemplateCard.tsx';
import { TypesCard } from './TypesCard.tsx';

interface SettingsView {
  type?: string;
}

interface QuoteSettingsPageProps {
  view: SettingsView;
  onViewChange: (change: SettingsView) => void;
}

export function QuoteSettingsPage({ view, onViewChange }: QuoteSettingsPageProps): ReactElement {
  const hasLetterhead = useHasCommand(commands.outputs.setLetterhead);
  return (
    <Page title="Quote settings">
      <TypesCard open={view.type} onOpen={(type) => onViewChange({ type })} />
      <SimpleGrid cols={{ base: 1, lg: 2 }} spacing={14}>
        <TemplateCard />
        {hasLetterhead && <LetterheadCard />}
      </SimpleGrid>
    </Page>
  );
}
