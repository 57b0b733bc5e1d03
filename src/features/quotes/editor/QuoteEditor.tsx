import { Group } from '@mantine/core';
import { useMemo, type ReactElement } from 'react';
import type { Quote, QuoteSettings } from '../../../client/index.ts';
import { DEFAULT_QUOTE_TYPE, isEditable } from '../../../protocol/shapes/quote.ts';
import { EditorContext, useDocument, useEditor } from '../../../ui/document/context.ts';
import { DocumentEditor } from '../../../ui/document/DocumentEditor.tsx';
import { SaveActions, SavingDialogs } from '../../../ui/document/saving/SaveActions.tsx';
import { SavingNotices } from '../../../ui/document/saving/SavingNotices.tsx';
import { useSaving, type Saving } from '../../../ui/document/saving/use-saving.ts';
import { useDocumentEditor } from '../../../ui/document/use-document-editor.ts';
import type { DocumentView } from '../../../ui/document/view.ts';
import { formatDate } from '../../../ui/format.ts';
import { Page } from '../../../ui/layout/Page.tsx';
import { useClient, usePermission } from '../../../ui/session.ts';
import { DenialNotice } from '../../../ui/workflow/DenialNotice.tsx';
import { QuoteActions } from '../QuoteActions.tsx';
import { QuoteLink } from '../QuoteLink.tsx';
import { QuoteStatusBadge } from '../QuoteStatusBadge.tsx';
import { stateOf } from '../states.ts';
import { quoteCommands } from './quote-commands.ts';

interface QuoteEditorProps {
  /** As it is stored, or a blank one. */
  quote: Quote;
  /** It was deleted while it was open. */
  isGone: boolean;
  settings: QuoteSettings;
  canReprice: boolean;
  startName: string;
  view: DocumentView;
  onViewChange: (change: DocumentView) => void;
  onStored: (quote: Quote) => void;
  onNamed: (uniqueName: string) => void;
}

function lockOf(quote: Quote, isGone: boolean): string | null {
  if (isGone) return 'This quote has been deleted.';
  if (isEditable(quote)) return null;
  return `This quote has been submitted${quote.submittedByName ? ` by ${quote.submittedByName}` : ''}.`;
}

/** What the fields say on a draft's page. */
function headerFactsOf({
  customerName,
  customerId,
  targetDate,
  expiryDate,
  externalRef,
}: Quote): (string | null)[] {
  return [
    customerName ?? customerId,
    targetDate && expiryDate && `Valid ${formatDate(targetDate)} to ${formatDate(expiryDate)}`,
    externalRef && `Reference ${externalRef}`,
  ];
}

function Standing({ quote }: { quote: Quote }): ReactElement {
  const { canEdit } = useEditor();
  const { createdByName, lostReason, lostReasonComment } = quote;
  const lost = [lostReason, lostReasonComment].filter(Boolean).join(': ');
  const facts = [
    ...(canEdit ? [] : headerFactsOf(quote)),
    createdByName && `By ${createdByName}`,
    stateOf(quote) === 'lost' && lost && `Lost on: ${lost}`,
  ];
  return (
    <Group gap="2px 8px" mt={2}>
      <QuoteStatusBadge quote={quote} />
      {facts.filter(Boolean).join(' · ')}
    </Group>
  );
}

function Actions({
  quote,
  saving,
  isLocked,
}: {
  quote: Quote;
  saving: Saving;
  isLocked: boolean;
}): ReactElement {
  const { canEdit } = useEditor();
  const isChanged = useDocument((state) => state.isChanged);
  return (
    <>
      {canEdit && <SaveActions saving={saving} isLocked={isLocked} />}
      {quote.uniqueName !== null && (
        <QuoteActions quote={quote} hasUnsavedChanges={isChanged} onDeleted={saving.discard} />
      )}
    </>
  );
}

export function QuoteEditor(props: QuoteEditorProps): ReactElement {
  const { quote, isGone, settings, canReprice, startName, view, onViewChange, onStored, onNamed } =
    props;
  const { quoteType, uniqueName, label } = quote;
  const { quantityInput, priceResult, totalResult } = settings;
  const client = useClient();
  const lock = lockOf(quote, isGone);
  const terms = useMemo(
    () => ({
      noun: 'quote',
      typeName: quoteType ?? DEFAULT_QUOTE_TYPE,
      quantityInput,
      priceResult,
      totalResult,
    }),
    [quoteType, quantityInput, priceResult, totalResult],
  );
  const editor = useDocumentEditor({
    commands: quoteCommands({ client, quoteType, canReprice, onStored }),
    terms,
    stored: quote,
    isEditable: usePermission('quotes.edit') && lock === null,
  });
  const saving = useSaving(editor, { startName, isLocked: lock !== null, onNamed });

  return (
    <EditorContext value={editor}>
      <Page
        title={uniqueName === null ? 'New quote' : [uniqueName, label].filter(Boolean).join(' · ')}
        parent={<QuoteLink />}
        description={<Standing quote={quote} />}
        actions={<Actions quote={quote} saving={saving} isLocked={lock !== null} />}
        fills="wide"
      >
        {stateOf(quote) === 'denied' && <DenialNotice noun="quote" subject={quote} />}
        <SavingNotices saving={saving} lock={lock} />
        <DocumentEditor view={view} onViewChange={onViewChange} />
        <SavingDialogs saving={saving} />
      </Page>
    </EditorContext>
  );
}
