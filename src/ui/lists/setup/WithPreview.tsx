import { Stack } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import classes from './setup.module.css';

interface WithPreviewProps {
  preview: ReactNode;
  /** The fields. */
  children: ReactNode;
}

export function WithPreview({ preview, children }: WithPreviewProps): ReactElement {
  return (
    <div className={classes.withPreview}>
      <Stack gap="sm">{children}</Stack>
      {preview}
    </div>
  );
}
