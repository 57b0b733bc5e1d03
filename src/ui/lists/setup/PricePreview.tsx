import { Stack, Text } from '@mantine/core';
import { useDebouncedValue, useElementSize } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import {
  commandsOf,
  parseJson,
  stringifyJson,
  UnknownCommandError,
  type JsonObject,
  type ListItem,
} from '../../../client/index.ts';
import { formatResult } from '../../../protocol/format.ts';
import { nameOfItem, type PricePreview as Preview } from '../../../protocol/shapes/list.ts';
import { jsonObject } from '../../../protocol/shapes/tolerant.ts';
import { titleOf } from '../../../tables/attributes.ts';
import { AlertNotes, notesOf } from '../../AlertNotes.tsx';
import { formatChange } from '../../format.ts';
import { Card } from '../../layout/Card.tsx';
import { Loading, Refused } from '../../layout/states.tsx';
import { ResultMatrix } from '../../results/matrix/ResultMatrix.tsx';
import { useClient } from '../../session.ts';
import type { SetupProps } from './LogicFields.tsx';
import { TYPING_PAUSE_MS } from './use-list-setup.ts';

interface PricePreviewProps extends SetupProps {
  filter?: JsonObject | null;
  /** A list of the same type, whose prices it is compared with. Without a filter, its products count. */
  baseId?: number;
  keepsManualPrices?: boolean;
}

/** In pixels. The product's name is left out where it would push the prices out of sight. */
const WIDTH = { naming: 340, figure: 80 };

type Figure = [title: string, textOf: (item: ListItem) => string];

function money(item: ListItem, field: 'resultPrice' | 'previousPrice'): string {
  return formatResult(item[field], { formatType: 'MONEY', currency: item.currency });
}

function figuresOf({ columns, items }: Preview, resultElement: string | null): Figure[] {
  const comparison: Figure[] = [
    ['Previous', (item) => money(item, 'previousPrice')],
    ['Change', (item) => formatChange(item.priceChangePct)],
  ];
  const results = columns
    .filter(({ label }) => label !== resultElement)
    .map((meta): Figure => [
      titleOf(meta) ?? '',
      (item) => formatResult(item[meta.fieldName], { ...meta, currency: item.currency }),
    ]);
  return [
    ['Price', (item) => `${money(item, 'resultPrice')} ${item.currency ?? ''}`],
    ...(items.some((item) => item.previousPrice) ? comparison : []),
    ...results,
  ];
}

function PricedRows({ preview, setup }: SetupProps & { preview: Preview }): ReactElement {
  const { items } = preview;
  const { ref, width } = useElementSize();
  const { resultElementName, hiddenElementNames } = setup.configuration;
  const columns = preview.columns.filter(({ label }) => !hiddenElementNames.includes(label ?? ''));
  const figures = figuresOf({ items, columns }, resultElementName);
  // An element may have the label of one of the list's own columns.
  const titles = figures.map(([title], index) =>
    figures.findIndex(([other]) => other === title) === index ? title : `${title} (logic)`,
  );
  const entries = items.map((item) => ({
    SKU: nameOfItem(item),
    Product: item.label,
    ...Object.fromEntries(figures.map(([, textOf], index) => [titles[index] ?? '', textOf(item)])),
  }));
  const notes = items.flatMap((item) =>
    [...Object.values(item.alerts), { warnings: Object.values(item.warnings).flat() }]
      .flatMap(notesOf)
      .map((note) => ({ ...note, message: `${nameOfItem(item)}: ${note.message}` })),
  );
  const isWide = width >= WIDTH.naming + figures.length * WIDTH.figure;
  const naming = isWide ? ['SKU', 'Product'] : ['SKU'];
  return (
    <div ref={ref}>
      <ResultMatrix
        label="the preview"
        matrix={{ columns: [...naming, ...titles], entries, sortingDisabled: true }}
        alignedRight={titles}
      />
      {notes.length > 0 && (
        <Stack gap={2} px="md" py="xs">
          <AlertNotes notes={notes} />
        </Stack>
      )}
    </div>
  );
}

/** A few products as the form would price them. */
export function PricePreview(props: PricePreviewProps): ReactElement | null {
  const { setup, filter = null, baseId, keepsManualPrices = false } = props;
  const { type, settings, configuration, isComplete } = setup;
  const client = useClient();
  const asked = stringifyJson({
    targetDate: settings.targetDate,
    simulationSet: settings.simulationSet,
    configuration,
    filterCriteria: filter,
    keepManualOverrides: keepsManualPrices,
  });
  const [settled] = useDebouncedValue(asked, TYPING_PAUSE_MS);
  const preview = useQuery({
    queryKey: ['price preview', type.code, baseId, settled],
    queryFn: ({ signal }) =>
      client.call(commandsOf(type).previewPrices, {
        params: { listId: baseId },
        body: { data: jsonObject.parse(parseJson(settled)) },
        signal,
      }),
    enabled: isComplete && asked === settled,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (preview.error instanceof UnknownCommandError) return null;

  const isStale = asked !== settled || preview.isPlaceholderData || !isComplete;
  function content(): ReactElement {
    if (setup.error) {
      return (
        <Text size="sm" c="dimmed" px="md" pb="md">
          Prices appear here when the logic can be read.
        </Text>
      );
    }
    if (preview.error) {
      return (
        <Stack px="md" pb="md">
          <Refused error={preview.error} />
        </Stack>
      );
    }
    return preview.data ? <PricedRows preview={preview.data} setup={setup} /> : <Loading />;
  }

  return (
    <Card title="Preview" description="The first few products. Nothing is stored yet.">
      <div aria-busy={isStale}>{content()}</div>
    </Card>
  );
}
