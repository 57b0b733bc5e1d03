import { Input, SimpleGrid } from '@mantine/core';
import type { ReactElement } from 'react';
import { toDecimal } from '../../../client/index.ts';
import { ValueInput } from '../../inputs/ValueInput.tsx';
import type { SetupProps } from './LogicFields.tsx';

const LIMITS = [
  { name: 'maxIncreasePct', label: 'Maximum increase' },
  { name: 'maxDecreasePct', label: 'Maximum decrease' },
] as const;

/** They are stored in percent, and a percent field holds a fraction. */
export function ChangeLimits({ setup }: SetupProps): ReactElement {
  const comparedWith = setup.type.code === 'PG' ? 'the active price' : 'the base list';
  return (
    <div>
      <SimpleGrid cols={2} spacing="sm">
        {LIMITS.map(({ name, label }) => (
          <ValueInput
            key={name}
            field={{ type: 'decimal', formatType: 'PERCENT' }}
            label={label}
            placeholder="No limit"
            check={(limit) => (toDecimal(limit)?.sign === -1 ? 'Enter 0% or more.' : null)}
            value={setup.configuration[name]?.shift(-2)}
            onChange={(limit) => setup.configure({ [name]: toDecimal(limit)?.shift(2) ?? null })}
          />
        ))}
      </SimpleGrid>
      <Input.Description mt={4}>
        A price that moves further from {comparedWith} gets an alert.
      </Input.Description>
    </div>
  );
}
