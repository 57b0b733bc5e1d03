import { Radio, Stack, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactElement } from 'react';
import { commands, type Collection, type Json } from '../../../client/index.ts';
import { MASTER_KEY_FIELDS } from '../../../protocol/analytics/collections.ts';
import { isDistributed, LOAD_NATURE } from '../../../protocol/analytics/data-loads.ts';
import { today } from '../../../protocol/dates.ts';
import { toText } from '../../../protocol/json.ts';
import {
  loadSettingsSchema,
  type CalculationConfig,
  type DataLoad,
  type LoadSettings,
} from '../../../protocol/shapes/data-load.ts';
import { referenceOf } from '../../../tables/collections.ts';
import { LogicInputs } from '../../../ui/inputs/LogicInputs.tsx';
import { ValueInput } from '../../../ui/inputs/ValueInput.tsx';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Refused } from '../../../ui/layout/states.tsx';
import { LogicSelect } from '../../../ui/lists/setup/choices.tsx';
import { isPricingLogic } from '../../../ui/lists/setup/use-list-setup.ts';
import { useClient } from '../../../ui/session.ts';
import { logicVersionsQuery } from '../../../ui/versions/queries.ts';
import { versionsOn } from '../../../ui/versions/versions.ts';
import { OutputChoice } from './OutputChoice.tsx';
import { outputsOf, type Output } from './outputs.ts';
import { parametersQuery } from './queries.ts';
import { SourceFields } from './SourceFields.tsx';
import { useCollections } from './use-collections.ts';

interface LoadDialogProps {
  target: Collection;
  /** Absent for a new one. */
  load?: DataLoad;
  onClose: () => void;
}

function listed(outputs: Output[]): CalculationConfig['outputElements'] {
  return outputs.map(({ elementName, selected }) => ({ elementName, selected }));
}

export function LoadDialog({ target, load, onClose }: LoadDialogProps): ReactElement {
  const client = useClient();
  // The version that the user saw, so that a colleague's change is not overwritten unseen.
  const [identity] = useState(load && { typedId: load.typedId, version: load.version });
  const [label, setLabel] = useState(load?.label ?? '');
  const [settings, setSettings] = useState(() =>
    loadSettingsSchema.parse(load ?? { targetName: referenceOf(target) }),
  );
  const config = settings.calculationConfig;
  const change = (changes: Partial<LoadSettings>): void =>
    setSettings((old) => ({ ...old, ...changes }));
  const configure = (changes: Partial<CalculationConfig>): void =>
    setSettings((old) => ({ ...old, calculationConfig: { ...old.calculationConfig, ...changes } }));

  const versions = useQuery(logicVersionsQuery(client));
  const active = versions.data?.filter(({ status }) => status === 'ACTIVE') ?? [];
  const logics = versionsOn(active, config.targetDate ?? today()).filter(
    (logic) =>
      logic.formulaNature === LOAD_NATURE ||
      isPricingLogic(logic) ||
      logic.uniqueName === config.formulaName,
  );
  const parameters = useQuery(parametersQuery(client, config));
  const outputs = outputsOf(target, parameters.data?.formulaParameterReference ?? [], config);

  // A row that has a customer brings it along.
  const { source } = useCollections(settings);
  const hasCustomer =
    outputs.length > 0 && source?.fields.some(({ name }) => name === MASTER_KEY_FIELDS.C);
  const inputs = (parameters.data?.contextParameters ?? []).filter(
    ({ name }) => !hasCustomer || name !== 'Customer',
  );

  function setInput(name: string, value: Json): void {
    setSettings((old) => {
      const others = old.calculationConfig.inputParams.filter((input) => input.name !== name);
      return {
        ...old,
        calculationConfig: { ...old.calculationConfig, inputParams: [...others, { name, value }] },
      };
    });
  }

  function save(): Promise<unknown> {
    const calculationConfig = { ...config, outputElements: listed(outputs) };
    return client.call(commands.dataLoads.save, {
      body: { data: { ...identity, ...settings, label, calculationConfig } },
    });
  }

  return (
    <ActionDialog
      title={load ? `Change ${load.label}` : 'New calculation'}
      actionLabel={load ? 'Save' : 'Create calculation'}
      size="lg"
      action={save}
      isReady={parameters.isSuccess}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        required
        data-autofocus
        value={label}
        onChange={({ currentTarget }) => setLabel(currentTarget.value)}
      />
      <LogicSelect
        label="Logic"
        logics={logics}
        value={config.formulaName}
        onChange={(formulaName) => {
          if (formulaName === config.formulaName) return;
          configure({ formulaName, inputParams: [], mappingParams: [], outputElements: [] });
        }}
      />
      <Refused error={versions.error ?? parameters.error} />
      <LogicInputs
        inputs={inputs}
        values={Object.fromEntries(config.inputParams.map(({ name, value }) => [name, value]))}
        onChange={setInput}
      />
      <Radio.Group label="Runs" value={settings.type} onChange={(type) => change({ type })}>
        <Stack gap={6} mt={4}>
          <Radio
            value="CALCULATION"
            label="Plain"
            description="Once, or for each row. It stops at the first failure."
          />
          <Radio
            value="DISTRIBUTED_CALCULATION"
            label="Distributed"
            description="The logic splits the work into items, each with a result of its own."
          />
        </Stack>
      </Radio.Group>
      <SourceFields settings={settings} onChange={change} />
      {parameters.isSuccess && !isDistributed(settings) && (
        <OutputChoice
          target={target}
          outputs={outputs}
          onChange={(next) => configure({ outputElements: listed(next) })}
        />
      )}
      <ValueInput
        field={{ type: 'date' }}
        label="Target date"
        description="Leave it empty to calculate by the day of each run."
        value={config.targetDate}
        onChange={(date) => configure({ targetDate: toText(date) || null })}
      />
    </ActionDialog>
  );
}
