import { Button, Menu } from '@mantine/core';
import { Link, useNavigate } from '@tanstack/react-router';
import { GitCompareArrows, History } from 'lucide-react';
import type { ReactElement } from 'react';
import type { QuoteHeader } from '../../../protocol/shapes/quote.ts';
import { pathOfQuote } from '../../../ui/html/links.ts';
import { MenuAction } from '../../../ui/layout/MoreMenu.tsx';
import { QuoteStatusBadge } from '../QuoteStatusBadge.tsx';

interface RevisionsMenuProps {
  quote: QuoteHeader;
  /** From the first. */
  revisions: readonly QuoteHeader[];
}

export function RevisionsMenu({ quote, revisions }: RevisionsMenuProps): ReactElement {
  const navigate = useNavigate();
  const place = revisions.findIndex(({ typedId }) => typedId === quote.typedId);
  const params = { name: quote.uniqueName ?? '' };
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" leftSection={<History size={15} />}>
          Revision {place + 1} of {revisions.length}
        </Button>
      </Menu.Target>
      <Menu.Dropdown miw={240}>
        {revisions.map((revision, index) => (
          <Menu.Item
            key={revision.typedId}
            component={Link}
            to={pathOfQuote(revision.uniqueName)}
            fw={index === place ? 650 : undefined}
            rightSection={<QuoteStatusBadge quote={revision} />}
          >
            {revision.uniqueName}
          </Menu.Item>
        ))}
        <Menu.Divider />
        <MenuAction
          icon={GitCompareArrows}
          onClick={() => void navigate({ to: '/quotes/$name/compare', params })}
        >
          Compare revisions
        </MenuAction>
      </Menu.Dropdown>
    </Menu>
  );
}
