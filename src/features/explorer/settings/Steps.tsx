import { Group, Menu, SegmentedControl, Select } from '@mantine/core';
import { ArrowDown, ArrowUp, Equal, Minus, Plus, Trash2, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import {
  SCALES,
  STEP_ROLES,
  type Scale,
  type Step,
  type StepRole,
} from '../../../protocol/analytics/chart/description.ts';
import { fieldNamed, titleOfName } from '../../../protocol/analytics/chart/fields.ts';
import { fieldWithRole } from '../../../protocol/analytics/collections.ts';
import { MenuAction, MoreMenu } from '../../../ui/layout/MoreMenu.tsx';
import { moneyIn, usualStep } from '../suggestions.ts';
import { AddButton, choicesOf, Setting, type SettingProps } from './parts.tsx';

const ROLES: Record<StepRole, { title: string; icon: LucideIcon; color: string }> = {
  price: { title: 'Price point', icon: Equal, color: 'var(--color-accent)' },
  deduction: { title: 'Deduction', icon: Minus, color: 'var(--color-bad)' },
  addition: { title: 'Addition', icon: Plus, color: 'var(--color-good)' },
};

const SCALE_TITLES: Record<Scale, string> = {
  sum: 'Amounts',
  perUnit: 'Per unit',
  percent: '% of first',
};

function StepRow({
  description,
  fields,
  onChange,
  step,
  index,
}: SettingProps & { step: Step; index: number }): ReactElement {
  const { steps } = description;
  const { icon: Icon, color, title } = ROLES[step.role];
  const others = steps.toSpliced(index, 1);
  const set = (next: Step): void => onChange({ steps: steps.with(index, next) });
  const moveTo = (place: number): void => onChange({ steps: others.toSpliced(place, 0, step) });
  return (
    <Group gap={4} wrap="nowrap">
      <Select
        aria-label={`Step ${index + 1}: ${title}`}
        flex={1}
        leftSection={<Icon size={14} color={color} />}
        data={choicesOf(moneyIn(fields))}
        value={step.field}
        onChange={(name) => {
          const field = fieldNamed(fields, name);
          if (field) set(usualStep(field));
        }}
      />
      <MoreMenu label={`Change the step ${titleOfName(fields, step.field)}`} isQuiet>
        {STEP_ROLES.filter((role) => role !== step.role).map((role) => (
          <MenuAction key={role} icon={ROLES[role].icon} onClick={() => set({ ...step, role })}>
            Treat as {ROLES[role].title.toLowerCase()}
          </MenuAction>
        ))}
        <Menu.Divider />
        <MenuAction icon={ArrowUp} disabled={index === 0} onClick={() => moveTo(index - 1)}>
          Move up
        </MenuAction>
        <MenuAction
          icon={ArrowDown}
          disabled={index === others.length}
          onClick={() => moveTo(index + 1)}
        >
          Move down
        </MenuAction>
        <MenuAction icon={Trash2} isDestructive onClick={() => onChange({ steps: others })}>
          Remove
        </MenuAction>
      </MoreMenu>
    </Group>
  );
}

export function Steps(props: SettingProps): ReactElement {
  const { description, fields, onChange } = props;
  const { steps, scale } = description;
  const further = moneyIn(fields).find(({ name }) => !steps.some(({ field }) => field === name));
  const hasUnits = fieldWithRole(fields, 'PERUNITBASIS') !== undefined;
  return (
    <>
      <Setting title="Steps">
        {steps.map((step, index) => (
          <StepRow key={index} {...props} {...{ step, index }} />
        ))}
        {further && (
          <AddButton onClick={() => onChange({ steps: [...steps, usualStep(further)] })}>
            Add a step
          </AddButton>
        )}
      </Setting>
      <Setting title="Show as">
        <SegmentedControl
          size="xs"
          data={SCALES.filter((each) => hasUnits || each !== 'perUnit').map((value) => ({
            value,
            label: SCALE_TITLES[value],
          }))}
          value={scale}
          onChange={(next) => onChange({ scale: next })}
        />
      </Setting>
    </>
  );
}
