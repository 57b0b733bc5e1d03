import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import {
  allOf,
  commands,
  idOf,
  PRICE_LISTS,
  type Client,
  type CriteriaGroup,
  type PriceList,
} from '../../../client/index.ts';
import { conditionsOf } from '../../../protocol/criteria.ts';
import { valueInputs, valuesWithDefaults } from '../../../protocol/shapes/inputs.ts';
import { rowCommands } from '../../../tables/row-commands.ts';
import type { Table } from '../../../tables/table.ts';
import { readFilter } from '../../../ui/filters/filter-text.ts';
import { columnsOf, searchCriteria } from '../../../ui/grid/columns.ts';
import { isBlank, labelOf } from '../../../ui/inputs/input-props.ts';
import { shownColumns } from '../../../ui/lists/setup/configuration.ts';
import { endsTooEarly, NO_LOGIC } from '../../../ui/lists/setup/settings.ts';
import { useListSetup, type ListSetup } from '../../../ui/lists/setup/use-list-setup.ts';
import { useClient } from '../../../ui/session.ts';
import { useDraft, type DraftControl } from './draft.ts';

/** What the steps draw from. */
export interface Wizard extends DraftControl {
  /** The list that is being revised. */
  base: PriceList | null;
  productTable: Table;
  /** Null for the products of the base. */
  filter: CriteriaGroup | null;
  /** How many products the filter matches, once the server has told. */
  productCount: number | null;
  setup: ListSetup;
}

export function useWizard(base: PriceList | null, productTable: Table): Wizard {
  const client = useClient();
  const control = useDraft(base);
  const { settings, products, useFilter } = control.draft;

  const filter = useMemo(() => {
    if (!useFilter) return null;
    const search = searchCriteria(columnsOf(productTable), products.q);
    return allOf(...conditionsOf(allOf(search, readFilter(products.filter))));
  }, [useFilter, productTable, products.q, products.filter]);
  const count = useQuery({
    queryKey: ['product count', filter],
    queryFn: ({ signal }) =>
      rowCommands(client, productTable.address).fetch(
        { data: filter ?? allOf(), endRow: 1 },
        signal,
      ),
    enabled: filter !== null,
    placeholderData: keepPreviousData,
  });

  const setup = useListSetup({
    type: PRICE_LISTS,
    settings,
    filter,
    onChange: (update) =>
      control.update((draft) => ({ ...draft, settings: update(draft.settings) })),
  });
  const productCount = filter ? (count.data?.totalRows ?? null) : null;
  return { ...control, base, productTable, filter, productCount, setup };
}

/** What has to be put right in an earlier step. A link or the stepper may have skipped it. */
export function obstaclesOf({ productCount, setup }: Wizard): string[] {
  const { settings, inputs } = setup;
  const values = valuesWithDefaults(inputs, settings.values);
  const unanswered = valueInputs(inputs).filter(
    ({ name, required }) => required && isBlank(values[name]),
  );
  return [
    productCount === 0 && 'No product matches the filter.',
    settings.targetDate === null && 'The list needs the day from which it is valid.',
    endsTooEarly(settings) && 'The list cannot end before it begins.',
    ...unanswered.map((input) => `The logic needs a value for ${labelOf(input)}.`),
    setup.error?.message,
  ].filter((obstacle) => typeof obstacle === 'string');
}

/** Null from a server that does not send the new list back. */
export function createList(client: Client, wizard: Wizard): Promise<PriceList | null> {
  const { base, draft, filter, setup } = wizard;
  const { useFilter, keepManualOverrides, writeOnlyChangedItems } = draft;
  const { defaultFormulaOverride, productFilterCriteria } = setup.configuration;
  const configuration = {
    ...setup.configuration,
    // A revision that sent null would get the logic of its base.
    defaultFormulaOverride: defaultFormulaOverride ?? (base && NO_LOGIC),
    elementNames: shownColumns(setup.configuration, setup.elements),
    productFilterCriteria: filter ?? productFilterCriteria,
  };
  const { label: priceListName, description, targetDate, expiryDate, errorMode } = setup.settings;
  const header = { priceListName, description, targetDate, expiryDate, errorMode };
  const revision = base && { useFilter, keepManualOverrides, writeOnlyChangedItems };
  return client.call(commands.priceLists.add, {
    params: { listId: base ? idOf(base) : undefined },
    body: { data: { ...header, ...revision, configuration } },
  });
}
