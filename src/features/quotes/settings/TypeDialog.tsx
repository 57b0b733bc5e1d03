import { Divider, NumberInput, SimpleGrid, TagsInput, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands, stringifyJson } from '../../../client/index.ts';
import type { Choice } from '../../../protocol/commands/quote-types.ts';
import {
  DEFAULT_QUOTE_SETTINGS,
  DEFAULT_QUOTE_TYPE,
  MAX_VALIDITY_DAYS,
  type QuoteSettings,
  type QuoteType,
} from '../../../protocol/shapes/quote.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Refused } from '../../../ui/layout/states.tsx';
import { useClient } from '../../../ui/session.ts';
import { labelOfType } from '../queries.ts';
import { NameField, NamesField } from './name-fields.tsx';
import { useChoices, type Choices } from './use-choices.ts';

interface TypeDialogProps {
  /** Undefined for a new one. */
  stored: QuoteType | undefined;
  /** A new type becomes the default one while there is none. */
  hasDefault: boolean;
  onClose: () => void;
}

interface SettingsFieldsProps {
  settings: QuoteSettings;
  choices: Choices;
  onChange: (change: Partial<QuoteSettings>) => void;
}

function both(inputs: Choice[] | undefined, results: Choice[] | undefined): Choice[] | undefined {
  return inputs && results && [...inputs, ...results];
}

function SettingsFields({ settings, choices, onChange }: SettingsFieldsProps): ReactElement {
  return (
    <>
      <Divider label="What its figures mean" labelPosition="left" />
      <SimpleGrid cols={{ base: 1, sm: 3 }} spacing="sm">
        <NameField
          label="Quantity"
          description="Pasted quantities go here."
          choices={choices.lineInputs}
          value={settings.quantityInput || null}
          onChange={(name) => onChange({ quantityInput: name ?? '' })}
        />
        <NameField
          label="Unit price"
          description="Price records hold it."
          choices={choices.lineResults}
          value={settings.priceResult}
          onChange={(priceResult) => onChange({ priceResult })}
        />
        <NameField
          label="Quote total"
          description="The list of quotes shows it."
          choices={choices.headerResults}
          value={settings.totalResult}
          onChange={(totalResult) => onChange({ totalResult })}
        />
      </SimpleGrid>
      <Divider label="What customers see, on paper and in Excel" labelPosition="left" />
      <NamesField
        label="Columns of the lines"
        description="In this order, after the SKU and the product's name. All others stay hidden."
        choices={both(choices.lineInputs, choices.lineResults)}
        value={settings.customerColumns}
        onChange={(customerColumns) => onChange({ customerColumns })}
      />
      <NamesField
        label="Fields of the header"
        description="Inputs stand above the lines, and results below them."
        choices={both(choices.headerInputs, choices.headerResults)}
        value={settings.customerFields}
        onChange={(customerFields) => onChange({ customerFields })}
      />
      <Divider />
      <TagsInput
        label="Reasons for losing a quote"
        description="Press Enter after each. With none, any text is a reason."
        splitChars={[]}
        value={settings.lostReasons}
        onChange={(lostReasons) => onChange({ lostReasons })}
      />
    </>
  );
}

export function TypeDialog({ stored, hasDefault, onClose }: TypeDialogProps): ReactElement {
  const client = useClient();
  const [type, setType] = useState<Omit<QuoteType, 'typedId' | 'version'>>(
    stored ?? {
      uniqueName: hasDefault ? '' : DEFAULT_QUOTE_TYPE,
      label: null,
      formulaName: null,
      headerFormulaName: null,
      workflowFormulaName: null,
      configuration: DEFAULT_QUOTE_SETTINGS,
    },
  );
  const choices = useChoices(type);
  const change = (changes: Partial<QuoteType>): void => setType({ ...type, ...changes });
  const changeSettings = (changes: Partial<QuoteSettings>): void =>
    change({ configuration: { ...type.configuration, ...changes } });

  function save(): Promise<unknown> {
    // A stored type still has the version that it was opened with, so a colleague's change is noticed.
    const data = {
      ...type,
      uniqueName: type.uniqueName.trim(),
      configuration: stringifyJson(type.configuration),
    };
    const options = { params: { type: 'QT' }, body: { data } };
    return stored
      ? client.call(commands.data.update, options)
      : client.call(commands.data.add, options);
  }

  return (
    <ActionDialog
      title={stored ? labelOfType(stored) : 'New quote type'}
      actionLabel={stored ? 'Save' : 'Create type'}
      size="xl"
      isReady={type.uniqueName.trim() !== ''}
      action={save}
      onClose={onClose}
    >
      <SimpleGrid cols={{ base: 1, sm: 3 }} spacing="sm">
        <TextInput
          label="Label"
          data-autofocus
          value={type.label ?? ''}
          onChange={(event) => change({ label: event.currentTarget.value || null })}
        />
        {(stored ? stored.uniqueName !== DEFAULT_QUOTE_TYPE : hasDefault) && (
          <TextInput
            label="Name for scripts"
            required
            value={type.uniqueName}
            onChange={(event) => change({ uniqueName: event.currentTarget.value })}
          />
        )}
        <NumberInput
          label="Days that a new quote is valid"
          min={0}
          max={MAX_VALIDITY_DAYS}
          allowDecimal={false}
          hideControls
          required
          defaultValue={type.configuration.validityDays}
          onChange={(days) => changeSettings({ validityDays: Number(days) })}
        />
      </SimpleGrid>
      <SimpleGrid cols={{ base: 1, sm: 3 }} spacing="sm">
        <NameField
          label="Line logic"
          placeholder="Each product's own"
          choices={choices.lineLogics}
          value={type.formulaName}
          onChange={(formulaName) => change({ formulaName })}
        />
        <NameField
          label="Header logic"
          placeholder="None"
          choices={choices.headerLogics}
          value={type.headerFormulaName}
          onChange={(headerFormulaName) => change({ headerFormulaName })}
        />
        <NameField
          label="Workflow logic"
          placeholder="The one for quotes"
          choices={choices.workflowLogics}
          value={type.workflowFormulaName}
          onChange={(workflowFormulaName) => change({ workflowFormulaName })}
        />
      </SimpleGrid>
      <Refused error={choices.error} />
      <SettingsFields settings={type.configuration} choices={choices} onChange={changeSettings} />
    </ActionDialog>
  );
}
