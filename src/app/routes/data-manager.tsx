import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { BackupPage } from '../../features/data-manager/BackupPage.tsx';
import { EntryPage } from '../../features/data-manager/EntryPage.tsx';
import { OverviewPage } from '../../features/data-manager/OverviewPage.tsx';
import { UploadPage } from '../../features/data-manager/upload/UploadPage.tsx';
import { Guard } from './Guard.tsx';
import { useView } from './use-view.ts';

export function DataManagerRoute(): ReactElement {
  return (
    <Guard needs="analytics.view">
      <OverviewPage {...useView()} />
    </Guard>
  );
}

export function UploadRoute(): ReactElement {
  return (
    <Guard needs="analytics.edit">
      <UploadPage />
    </Guard>
  );
}

export function BackupRoute(): ReactElement {
  return (
    <Guard needs="analytics.backUp">
      <BackupPage />
    </Guard>
  );
}

export function CollectionRoute(): ReactElement {
  const { collection } = useParams({ from: '/data-manager/$collection' });
  return (
    <Guard needs="analytics.view">
      <EntryPage collection={collection} {...useView()} />
    </Guard>
  );
}
