import { Checkbox, Select } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import { useState, type ReactElement } from 'react';
import { commands, idOf, SIMULATIONS, type CalculatedList } from '../../client/index.ts';
import { today } from '../../protocol/dates.ts';
import { NameInput } from '../../ui/inputs/NameInput.tsx';
import { FormDialog } from '../../ui/layout/FormDialog.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { KIND_NAMES, useKnownLists, type KnownList } from '../../ui/lists/reports/known-lists.ts';
import { LogicFields } from '../../ui/lists/setup/LogicFields.tsx';
import { BLANK_SETTINGS, settingsOf, type Settings } from '../../ui/lists/setup/settings.ts';
import { useListSetup } from '../../ui/lists/setup/use-list-setup.ts';
import { headerOf } from '../../ui/lists/setup/use-settings-form.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { useClient } from '../../ui/session.ts';
import { BASE_KINDS } from './bases.ts';
import { SetField } from './SetField.tsx';

interface NewSimulationDialogProps {
  /** The base to start with, if there is one of this typed id. */
  baseTypedId: string;
  onCancel: () => void;
}

/** It is priced like its base, but not in the past, since its tables may become the real ones. */
function startingFrom(base: CalculatedList, { label, simulationSet }: Settings): Settings {
  const targetDate = base.targetDate && base.targetDate > today() ? base.targetDate : today();
  return { ...settingsOf(base), label, simulationSet, targetDate, description: null };
}

function Form({
  bases,
  error,
  baseTypedId,
  onCancel,
}: NewSimulationDialogProps & { bases: KnownList[]; error: Error | null }): ReactElement {
  const client = useClient();
  const queryClient = useQueryClient();
  const navigate = useNavigate();
  const find = (typedId: string | null): CalculatedList | undefined =>
    bases.find((list) => list.typedId === typedId);
  const [base, setBase] = useState(find(baseTypedId));
  const [settings, onChange] = useState(base ? startingFrom(base, BLANK_SETTINGS) : BLANK_SETTINGS);
  const [keepManualOverrides, setKeepManualOverrides] = useState(true);
  const setup = useListSetup({ type: SIMULATIONS, settings, onChange });

  function chooseBase(typedId: string | null): void {
    const chosen = find(typedId);
    setBase(chosen);
    if (chosen) onChange(startingFrom(chosen, settings));
  }

  /** The set follows the name, until it is given one of its own. */
  function rename(label: string): void {
    const follows = (settings.simulationSet ?? '') === settings.label;
    setup.change(follows ? { label, simulationSet: label || null } : { label });
  }

  const create = useMutation({
    async mutationFn({ typedId }: CalculatedList) {
      const data = {
        ...headerOf(setup),
        ...(typedId.endsWith('.PL')
          ? { basePricelistId: idOf({ typedId }) }
          : { baseTypedId: typedId }),
        keepManualOverrides,
        configuration: setup.configuration,
      };
      const listId = idOf(await client.call(commands.simulations.create, { body: { data } }));
      // It exists now, so a second try must not create another.
      await client
        .call(commands.simulations.calculate, { params: { listId } })
        .catch(notifyFailure);
      void queryClient.invalidateQueries({ refetchType: 'none' });
      const params = { listId: String(listId) };
      await navigate({ to: '/simulations/$listId', params, replace: true });
    },
  });

  const usable = bases.filter((list) => list.numberOfItems > 0);
  return (
    <FormDialog
      title="New simulation"
      actionLabel="Create and calculate"
      isReady={base !== undefined && setup.isComplete}
      isPending={create.isPending}
      size={500}
      onSubmit={() => base && create.mutate(base)}
      onClose={onCancel}
    >
      <NameInput value={settings.label} onChange={rename} />
      <Select
        label="Base"
        description="Its products are priced again, and compared with its prices."
        placeholder="Choose a price list or a price grid"
        required
        searchable
        nothingFoundMessage="No list with items matches."
        data={BASE_KINDS.map((kind) => ({
          group: `${KIND_NAMES[kind]}s`,
          items: usable
            .filter((list) => list.kind === kind)
            .map(({ typedId, title }) => ({ value: typedId, label: title })),
        }))}
        value={base?.typedId ?? null}
        onChange={chooseBase}
      />
      {base && (
        <>
          <SetField setup={setup} />
          <LogicFields setup={setup} />
          <Checkbox
            label="Keep the manual prices of the base"
            checked={keepManualOverrides}
            onChange={() => setKeepManualOverrides(!keepManualOverrides)}
          />
        </>
      )}
      <Refused error={error ?? create.error} />
    </FormDialog>
  );
}

export function NewSimulationDialog(props: NewSimulationDialogProps): ReactElement | null {
  const { data = [], error, isFetchedAfterMount } = useKnownLists(BASE_KINDS);
  // The base may be newer than what was read before.
  return isFetchedAfterMount ? <Form bases={data} error={error} {...props} /> : null;
}
