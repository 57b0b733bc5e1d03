import { Anchor, CloseButton, Group, UnstyledButton } from '@mantine/core';
import type { ReactElement } from 'react';
import { allOf, type CriteriaGroup } from '../../client/index.ts';
import type { Field } from '../../tables/table.ts';
import { describe } from './conditions.ts';
import classes from './filters.module.css';

interface FilterChipsProps {
  filter: CriteriaGroup;
  fields: readonly Field[];
  onChange: (filter: CriteriaGroup) => void;
  onEdit: () => void;
}

/** The filter in words, so that nobody mistakes the filtered rows for all of them. */
export function FilterChips({
  filter,
  fields,
  onChange,
  onEdit,
}: FilterChipsProps): ReactElement | null {
  const { criteria } = filter;
  if (criteria.length === 0) return null;
  return (
    <Group gap={6}>
      {criteria.map((part, index) => {
        const words = describe(part, fields);
        return (
          <span key={index} className={classes.chip}>
            <UnstyledButton title={words} onClick={onEdit}>
              {words}
            </UnstyledButton>
            <CloseButton
              size={24}
              iconSize={14}
              radius="xl"
              c="inherit"
              aria-label={`Remove the filter ${words}`}
              onClick={() => onChange(allOf(...criteria.toSpliced(index, 1)))}
            />
          </span>
        );
      })}
      {criteria.length > 1 && (
        <Anchor component="button" type="button" size="xs" ml={4} onClick={() => onChange(allOf())}>
          Clear all
        </Anchor>
      )}
    </Group>
  );
}
