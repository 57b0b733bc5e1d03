import { useParams } from '@tanstack/react-router';
import type { ReactElement } from 'react';
import { FieldSetPage } from '../../features/field-sets/FieldSetPage.tsx';
import { FieldSetsPage } from '../../features/field-sets/FieldSetsPage.tsx';
import { Guard } from './Guard.tsx';

export function FieldSetsRoute(): ReactElement {
  return (
    <Guard needs="fieldSets.view">
      <FieldSetsPage />
    </Guard>
  );
}

export function FieldSetRoute(): ReactElement {
  const { fieldSetId } = useParams({ from: '/field-sets/$fieldSetId' });
  return (
    <Guard needs="fieldSets.view">
      <FieldSetPage fieldSetId={Number(fieldSetId) || 0} />
    </Guard>
  );
}
