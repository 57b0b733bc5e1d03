import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { commands } from '../../../client/index.ts';
import { shownValuesOf } from '../../../protocol/documents/shown-values.ts';
import type { Quote, QuoteSettings } from '../../../protocol/shapes/quote.ts';
import { AlertNotes } from '../../../ui/AlertNotes.tsx';
import { formatCount, formatValue } from '../../../ui/format.ts';
import { ActionDialog } from '../../../ui/layout/ActionDialog.tsx';
import { Loaded } from '../../../ui/layout/states.tsx';
import { ResultMatrix } from '../../../ui/results/matrix/ResultMatrix.tsx';
import { useClient } from '../../../ui/session.ts';
import { quoteTypesQuery, revisionsQuery, settingsOf } from '../queries.ts';
import type { QuoteDialogProps } from './dialog-props.ts';

const NO_PRICE = {
  message: 'The quote type names no result as the price, so the records will have none.',
  isSevere: false,
};

function Records({ quote, settings }: { quote: Quote; settings: QuoteSettings }): ReactElement {
  const entries = quote.lineItems
    .filter(({ folder }) => !folder)
    .map((line) => {
      const values = shownValuesOf(line);
      const price = values.get(settings.priceResult ?? '');
      return {
        SKU: line.sku,
        Product: line.label,
        Quantity: values.get(settings.quantityInput)?.value ?? null,
        Price: price?.value ?? null,
        Currency: price?.unit ?? quote.currency,
      };
    });
  const [from, until] = [quote.targetDate, quote.expiryDate].map((date) =>
    formatValue(date, { type: 'date' }),
  );
  const matrix = {
    columns: ['SKU', 'Product', 'Quantity', 'Price', 'Currency'],
    columnFormats: { Quantity: 'NUMERIC', Price: 'MONEY' },
    entries,
    sortingDisabled: true,
  };
  return (
    <>
      <Text size="sm">
        This creates <b>{formatCount(entries.length, 'price record')}</b>
        {quote.customerName && ` for ${quote.customerName}`}, valid from {from} until {until}.
      </Text>
      <ResultMatrix matrix={matrix} label="the price records" maxHeight={280} />
      {!settings.priceResult && <AlertNotes notes={[NO_PRICE]} />}
    </>
  );
}

export function ConvertDialog({ quote, onClose }: QuoteDialogProps): ReactElement {
  const client = useClient();
  const types = useQuery(quoteTypesQuery(client));
  const { data: revisions = [] } = useQuery(revisionsQuery(client, quote));
  const replaced = revisions
    .filter(({ quoteStatus, typedId }) => quoteStatus === 'DEAL' && typedId !== quote.typedId)
    .map(({ uniqueName }) => ({
      message: `The deal ${uniqueName} and its price records will be superseded.`,
      isSevere: false,
    }));

  return (
    <ActionDialog
      title={`Convert ${quote.uniqueName} to a deal`}
      actionLabel="Convert to deal"
      size="lg"
      action={() => client.call(commands.quotes.convert, { params: { quote: quote.typedId } })}
      onClose={onClose}
    >
      <Loaded query={types}>
        {(all) => <Records quote={quote} settings={settingsOf(all, quote)} />}
      </Loaded>
      <AlertNotes notes={replaced} />
    </ActionDialog>
  );
}
