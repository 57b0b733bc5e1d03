import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { Notice } from '../../../ui/layout/Notice.tsx';
import type { DraftControl } from './use-draft.ts';

interface DraftNoticeProps {
  draft: DraftControl;
  isDeleted: boolean;
  onReview: () => void;
}

/** What stands between a draft and its safety, if anything does. */
export function DraftNotice({ draft, isDeleted, onReview }: DraftNoticeProps): ReactElement | null {
  if (isDeleted) {
    return (
      <Notice>
        This logic has been deleted. To keep what you see, choose New version or copy in its menu.
      </Notice>
    );
  }
  if (draft.isInConflict) {
    return (
      <Notice>
        Someone else saved this logic after you began. Your draft is still here.
        <Button size="xs" variant="default" onClick={onReview}>
          Review their changes
        </Button>
      </Notice>
    );
  }
  if (draft.isKept) return null;
  return (
    <Notice>The browser has no room for this draft. Save it before you leave the page.</Notice>
  );
}
