import { useQuery } from '@tanstack/react-query';
import type {
  CriteriaGroup,
  FieldSetConfiguration,
  Input,
  JsonObject,
  Logic,
  LogicElement,
} from '../../client/index.ts';
import { targetTypeOf, type Mapping } from '../../protocol/shapes/field-set.ts';
import { valuesWithDefaults } from '../../protocol/shapes/inputs.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import { filterIn } from '../../ui/inputs/group-values.ts';
import { logicInputsQuery } from '../../ui/inputs/LogicInputs.tsx';
import { wholeLogicQuery } from '../../ui/lists/setup/queries.ts';
import { isPricingLogic } from '../../ui/lists/setup/use-list-setup.ts';
import { useClient } from '../../ui/session.ts';
import { logicVersionsQuery } from '../../ui/versions/queries.ts';
import { versionsOn } from '../../ui/versions/versions.ts';
import type { Form } from './use-draft.ts';
import { useTargetTable, type ChosenTable } from './use-targets.ts';

/** What the form, the preview and the buttons draw from. */
export interface Setup extends ChosenTable {
  logics: Logic[];
  elements: readonly LogicElement[];
  inputs: readonly Input[];
  values: JsonObject;
  filter: CriteriaGroup;
  /** Of the rows that the filter matches. */
  count: number | null | undefined;
  /** The form as it is sent: with the inputs' defaults, and without half-filled mappings. */
  data: Form;
  /** What is still to be chosen, or null if it can run. */
  lack: string | null;
}

function isWhole({ fromEntry, toEntry }: Mapping): boolean {
  return fromEntry !== '' && toEntry !== '';
}

function lackOf(configuration: FieldSetConfiguration): string | null {
  if (!targetTypeOf(configuration)) return 'Choose the table to write to.';
  if (!configuration.formulaName) return 'Choose a logic.';
  return configuration.mappings.some(isWhole) ? null : 'Choose a result and the field it goes to.';
}

export function useSetup(form: Form): Setup {
  const client = useClient();
  const { configuration } = form;
  const chosen = useTargetTable(form);
  const date = form.targetDate ?? chosen.standardDate;

  const versions = useQuery(logicVersionsQuery(client));
  const usable = versionsOn(versions.data?.filter(({ status }) => status === 'ACTIVE') ?? [], date);
  const header = usable.find(({ uniqueName }) => uniqueName === configuration.formulaName);
  const logic = useQuery(wholeLogicQuery(client, header));
  const asked = useQuery(logicInputsQuery(client, header?.uniqueName ?? null, date));

  // A row of customers brings its customer along.
  const isForCustomers = ['C', 'CX'].includes(targetTypeOf(configuration) ?? '');
  const inputs = (asked.data ?? []).filter(({ name }) => !isForCustomers || name !== 'Customer');
  const values = Object.fromEntries(configuration.inputs.map(({ name, value }) => [name, value]));
  const allValues = Object.entries({ ...values, ...valuesWithDefaults(inputs, values) });
  const completed = {
    ...configuration,
    inputs: allValues.map(([name, value = null]) => ({ name, value })),
    mappings: configuration.mappings.filter(isWhole),
  };

  const filter = filterIn(configuration.filterCriteria);
  const address = chosen.table?.address;
  const count = useQuery({
    queryKey: ['row count', address, filter],
    queryFn: async ({ signal }) => {
      const query = { data: filter, endRow: 1 };
      return address ? (await rowCommands(client, address).fetch(query, signal)).totalRows : null;
    },
  });

  return {
    ...chosen,
    logics: usable.filter((each) => isPricingLogic(each) || each === header),
    elements: logic.data?.elements ?? [],
    inputs,
    values,
    filter,
    count: count.data,
    data: { ...form, configuration: completed },
    lack: lackOf(configuration),
    error: chosen.error ?? versions.error ?? logic.error ?? asked.error ?? count.error,
  };
}
