/** Which rows a bulk change applies to. */
import { Group, Radio, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { idOf, where, type Criteria } from '../../client/index.ts';
import { formatCount } from '../format.ts';
import type { GridState } from '../grid/grid-state.ts';
import { heightOf } from '../grid/range.ts';

interface Option {
  id: string;
  label: string;
  count: number;
  criteria: () => Criteria | Promise<Criteria>;
}

export interface Scope extends Option {
  options: Option[];
  choose: (id: string) => void;
}

function allMatching({ table, view, criteria, load }: GridState): Option {
  const count = load.rowCount ?? 0;
  const noun = view.q || view.filter ? `matching ${table.noun}` : table.noun;
  return { id: 'all', label: `All ${formatCount(count, noun)}`, count, criteria: () => criteria };
}

/** The ticked rows, or else those of the highlighted cells. */
function selected({ ticked, range: { bounds }, sheet, load }: GridState): Option | null {
  const count = ticked?.count ?? (bounds ? heightOf(bounds) : 0);
  const option = { id: 'selected', label: `The ${formatCount(count, 'selected row')}`, count };
  if (count === load.rowCount) return null;
  if (ticked) return { ...option, criteria: () => ticked.criteria };
  if (!sheet || !bounds || count < 2) return null;
  const oneColumn = { ...bounds, right: bounds.left };
  return {
    ...option,
    criteria: async () => where.inSet('id', (await sheet.rows(oneColumn)).map(idOf)),
  };
}

/** Fixed when the dialog opens. */
export function useScope(grid: GridState): Scope {
  const [{ all, some }] = useState(() => ({ all: allMatching(grid), some: selected(grid) }));
  const [id, choose] = useState((some ?? all).id);
  return { ...(some?.id === id ? some : all), options: some ? [some, all] : [all], choose };
}

export function ScopeChoice({ scope }: { scope: Scope }): ReactElement {
  if (scope.options.length === 1)
    return (
      <Text size="sm" fw={600}>
        {scope.label}
      </Text>
    );
  return (
    <Radio.Group aria-label="Rows" value={scope.id} onChange={scope.choose}>
      <Group>
        {scope.options.map(({ id, label }) => (
          <Radio key={id} value={id} label={label} />
        ))}
      </Group>
    </Radio.Group>
  );
}
