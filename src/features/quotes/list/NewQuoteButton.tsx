import { Button, Menu, type ButtonProps } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { ChevronDown, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { DEFAULT_QUOTE_TYPE } from '../../../protocol/shapes/quote.ts';
import { useClient, usePermission } from '../../../ui/session.ts';
import { labelOfType, quoteTypesQuery } from '../queries.ts';

interface NewQuoteButtonProps extends Pick<ButtonProps, 'variant'> {
  customerId?: string;
}

/** It asks for the type only where there are several. */
export function NewQuoteButton({ customerId, variant }: NewQuoteButtonProps): ReactElement | null {
  const navigate = useNavigate();
  const { data: types = [], isPending } = useQuery(quoteTypesQuery(useClient()));
  if (!usePermission('quotes.edit')) return null;

  function start(name: string | undefined): void {
    const type = name === DEFAULT_QUOTE_TYPE ? undefined : name;
    void navigate({
      to: '/quotes/$name',
      params: { name: 'new' },
      search: { type, customer: customerId },
    });
  }

  const button = { variant, leftSection: <Plus size={15} />, children: 'New quote' };
  if (types.length < 2)
    return <Button {...button} disabled={isPending} onClick={() => start(types[0]?.uniqueName)} />;
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button {...button} rightSection={<ChevronDown size={14} />} />
      </Menu.Target>
      <Menu.Dropdown>
        {types.map((type) => (
          <Menu.Item key={type.typedId} onClick={() => start(type.uniqueName)}>
            {labelOfType(type)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
