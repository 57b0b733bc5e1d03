/** The steps that have fields, each with the preview beside them. */
import { Checkbox, Stack, Text, Title } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { idOf } from '../../../client/index.ts';
import { AlertNotes } from '../../../ui/AlertNotes.tsx';
import { ChangeLimits } from '../../../ui/lists/setup/ChangeLimits.tsx';
import { ColumnFields } from '../../../ui/lists/setup/ColumnFields.tsx';
import { LogicFields } from '../../../ui/lists/setup/LogicFields.tsx';
import { MoreSettings } from '../../../ui/lists/setup/MoreSettings.tsx';
import { PricePreview } from '../../../ui/lists/setup/PricePreview.tsx';
import { NamingFields } from '../../../ui/lists/setup/use-settings-form.tsx';
import { WithPreview } from '../../../ui/lists/setup/WithPreview.tsx';
import type { StepProps } from './ProductsStep.tsx';
import { obstaclesOf } from './use-wizard.ts';
import classes from './wizard.module.css';

function focusFirstField(step: HTMLElement | null): void {
  step?.querySelector('input')?.focus({ preventScroll: true });
}

function FormStep({ wizard, children }: StepProps & { children: ReactNode }): ReactElement {
  const { setup, filter, base, draft } = wizard;
  const preview = (
    <PricePreview
      setup={setup}
      filter={filter}
      baseId={base ? idOf(base) : undefined}
      keepsManualPrices={draft.keepManualOverrides}
    />
  );
  return (
    <div ref={focusFirstField} className={classes.step}>
      <WithPreview preview={preview}>{children}</WithPreview>
    </div>
  );
}

function RevisionFields({ wizard: { draft, change, setup } }: StepProps): ReactElement {
  const { keepManualOverrides, writeOnlyChangedItems } = draft;
  return (
    <>
      <Title order={2} mt="xs">
        Compared with the base
      </Title>
      <Checkbox
        label="Keep manual prices"
        description="With their comments. Otherwise every price is calculated."
        checked={keepManualOverrides}
        onChange={() => change({ keepManualOverrides: !keepManualOverrides })}
      />
      <Checkbox
        label="Only items whose price changes"
        description="The revision leaves the others out."
        checked={writeOnlyChangedItems}
        onChange={() => change({ writeOnlyChangedItems: !writeOnlyChangedItems })}
      />
      <ChangeLimits setup={setup} />
    </>
  );
}

export function PricingStep({ wizard }: StepProps): ReactElement {
  return (
    <FormStep wizard={wizard}>
      <LogicFields setup={wizard.setup} />
      {wizard.base && <RevisionFields wizard={wizard} />}
    </FormStep>
  );
}

export function ColumnsStep({ wizard }: StepProps): ReactElement {
  return (
    <FormStep wizard={wizard}>
      <ColumnFields setup={wizard.setup} />
      <MoreSettings setup={wizard.setup} asksLimits={false} />
    </FormStep>
  );
}

export function ReviewStep({ wizard }: StepProps): ReactElement {
  const notes = obstaclesOf(wizard).map((message) => ({ message, isSevere: true }));
  return (
    <FormStep wizard={wizard}>
      <NamingFields setup={wizard.setup} />
      <Text size="sm" c="dimmed">
        It starts as a draft, whose prices count once it is approved.
        {wizard.base && ' Under the same name, it then takes over from its base on its first day.'}
      </Text>
      <Stack gap={2}>
        <AlertNotes notes={notes} />
      </Stack>
    </FormStep>
  );
}
