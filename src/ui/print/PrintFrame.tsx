import { Button, Group } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { Printer } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import classes from './paper.module.css';

interface PrintFrameProps {
  /** Browsers suggest it as the name of the PDF. */
  title: string;
  back: ReactNode;
  /** For the user, and not printed. */
  notes?: ReactNode;
  isReady: boolean;
  children: ReactNode;
}

/** A page outside the app's shell, of which only `children` are printed. */
export function PrintFrame({
  title,
  back,
  notes,
  isReady,
  children,
}: PrintFrameProps): ReactElement {
  useDocumentTitle(title);
  return (
    <div className={classes.frame}>
      <header className={classes.toolbar}>
        <Group justify="space-between">
          {back}
          <Button
            leftSection={<Printer size={15} />}
            disabled={!isReady}
            onClick={() => window.print()}
          >
            Print or save as PDF
          </Button>
        </Group>
        {notes}
      </header>
      <main>{children}</main>
    </div>
  );
}
