import { TextInput } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import {
  idOf,
  stringifyJson,
  type CalculatedList,
  type JsonObject,
  type ListType,
} from '../../../client/index.ts';
import { NameInput } from '../../inputs/NameInput.tsx';
import { ColumnFields } from './ColumnFields.tsx';
import { namesLostElement } from './configuration.ts';
import { LogicFields, type SetupProps } from './LogicFields.tsx';
import { MoreSettings } from './MoreSettings.tsx';
import { PricePreview } from './PricePreview.tsx';
import { BLANK_SETTINGS, settingsOf, type Settings } from './settings.ts';
import { useListSetup, type ListSetup } from './use-list-setup.ts';
import { WithPreview } from './WithPreview.tsx';

/** The width of a dialog that holds the form. */
export const SETTINGS_WIDTH = 1080;

export interface SettingsForm {
  fields: ReactElement;
  /** What `add` and `update` of the type take. Null until the logic is known. */
  data: JsonObject | null;
}

export function NamingFields({ setup: { settings, change } }: SetupProps): ReactElement {
  return (
    <>
      <NameInput value={settings.label} onChange={(label) => change({ label })} />
      <TextInput
        label="Description"
        value={settings.description ?? ''}
        onChange={(event) => change({ description: event.currentTarget.value || null })}
      />
    </>
  );
}

/** The fields of a list other than its configuration. */
export function headerOf({ type, settings }: ListSetup): JsonObject {
  const { label, description, targetDate, expiryDate, simulationSet, errorMode } = settings;
  return {
    label,
    description,
    targetDate,
    ...(errorMode && { errorMode }),
    ...(type.code === 'PL' && { expiryDate }),
    ...(type.code === 'SIM' && { simulationSet }),
  };
}

function pricingText({ configuration, values }: Settings): string {
  return stringifyJson([configuration, values]);
}

/** The settings of a new list, or of `list`. `ownFields` draws what only its type has. */
export function useSettingsForm(
  type: ListType,
  list?: CalculatedList,
  ownFields?: (setup: ListSetup) => ReactNode,
): SettingsForm {
  const [initial] = useState(() => (list ? settingsOf(list) : BLANK_SETTINGS));
  const [settings, onChange] = useState(initial);
  const setup = useListSetup({ type, settings, onChange });
  const hasItems = list !== undefined && list.numberOfItems > 0;

  const baseId = hasItems ? idOf(list) : undefined;
  const fields = (
    <WithPreview preview={<PricePreview setup={setup} baseId={baseId} keepsManualPrices />}>
      <NamingFields setup={setup} />
      {ownFields?.(setup)}
      <LogicFields setup={setup} />
      <ColumnFields setup={setup} />
      <MoreSettings setup={setup} hasItems={hasItems} />
    </WithPreview>
  );

  const { configuration, isComplete } = setup;
  // A configuration that is only spelt anew would recalculate the list, so it is not sent.
  const keepsPricing =
    list !== undefined &&
    pricingText(settings) === pricingText(initial) &&
    !(isComplete && namesLostElement(initial.configuration, setup.elements));
  if (keepsPricing) return { fields, data: headerOf(setup) };
  return { fields, data: isComplete ? { ...headerOf(setup), configuration } : null };
}
