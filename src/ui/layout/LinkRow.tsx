import { createLink } from '@tanstack/react-router';
import type { ComponentProps, ReactElement } from 'react';
import classes from './layout.module.css';

function Row({ children, ...props }: ComponentProps<'a'>): ReactElement {
  return (
    <a {...props} className={classes.linkRow}>
      {children}
    </a>
  );
}

/** A row of a list that is one link. Its first child takes the room that the others leave. */
export const LinkRow = createLink(Row);
