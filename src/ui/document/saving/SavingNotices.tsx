import { Box, Button } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useEffect, type ReactElement } from 'react';
import { NetworkError, TimeoutError } from '../../../client/index.ts';
import { Notice } from '../../layout/Notice.tsx';
import { Refused } from '../../layout/states.tsx';
import { useDocument, useEditor } from '../context.ts';
import type { Saving } from './use-saving.ts';

interface SavingNoticesProps {
  saving: Saving;
  /** Why the stored document can take no changes, as a sentence. Null if it can. */
  lock: string | null;
}

const RETRY_MS = 5000;

function NoticeButton(props: { onClick: () => void; children: string }): ReactElement {
  return <Button size="xs" variant="default" {...props} />;
}

/** A lost connection is tried again by itself. */
function PricingNotice({ error }: { error: Error }): ReactElement {
  const { store } = useEditor();
  const isOffline = error instanceof NetworkError || error instanceof TimeoutError;
  const retry = (): void => void store.settle();
  useWindowEvent('online', retry);
  useEffect(() => {
    if (!isOffline) return undefined;
    const timer = setInterval(() => void store.settle(), RETRY_MS);
    return () => clearInterval(timer);
  }, [store, isOffline]);

  return (
    <Notice>
      {isOffline
        ? 'The server cannot be reached. You can go on: the prices follow when it is back.'
        : `The prices are out of date. ${error.message}`}
      <NoticeButton onClick={retry}>Try again</NoticeButton>
    </Notice>
  );
}

function RivalNotice({ saving, lock }: SavingNoticesProps): ReactElement | null {
  const { terms } = useEditor();
  const isChanged = useDocument((state) => state.isChanged);
  const isOvertaken = useDocument((state) => state.isOvertaken);
  const rival = useDocument(({ stored }) => stored.lastUpdateByName) ?? 'Someone else';
  if (lock && isChanged) {
    return (
      <Notice>
        {lock} Your unsaved changes are still here.
        <NoticeButton onClick={saving.saveAsNew}>{`Save as a new ${terms.noun}`}</NoticeButton>
      </Notice>
    );
  }
  if (!isOvertaken) return null;
  return (
    <Notice>
      {rival} saved this {terms.noun} after you began. Your changes are still here.
      <NoticeButton onClick={() => saving.setDialog('conflict')}>Compare and merge</NoticeButton>
    </Notice>
  );
}

/** What stands between a draft and its safety, if anything does. */
export function SavingNotices({ saving, lock }: SavingNoticesProps): ReactElement {
  const pricingError = useDocument((state) => state.pricingError);
  return (
    <>
      <RivalNotice saving={saving} lock={lock} />
      {saving.shelfStatus === 'full' && (
        <Notice>
          The browser has no room for these changes. Save them before you leave the page.
        </Notice>
      )}
      {saving.error ? (
        <Box flex="none">
          <Refused error={saving.error} />
        </Box>
      ) : null}
      {pricingError && <PricingNotice error={pricingError} />}
    </>
  );
}
