import { Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { Logic } from '../../client/index.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { Loading } from '../../ui/layout/states.tsx';
import { ResultMatrix } from '../../ui/results/matrix/ResultMatrix.tsx';
import { useClient } from '../../ui/session.ts';
import { usesQuery } from './queries.ts';
import { kindOf, LOGICS, POST_STEP, storeOf } from './stores.ts';

function Warning({ message }: { message: string }): ReactElement {
  return <AlertNotes notes={[{ message, isSevere: false }]} />;
}

/** What depends on a logic that is about to be deleted, renamed or switched off. */
export function Uses({
  logic,
  hasOtherVersions,
}: {
  logic: Logic;
  hasOtherVersions: boolean;
}): ReactElement {
  const isWorkflow = storeOf(logic) !== LOGICS;
  const uses = useQuery({ ...usesQuery(useClient(), logic.uniqueName), enabled: !isWorkflow });
  if (kindOf(logic) === POST_STEP) {
    return (
      <Warning message="While it is not in force, a step that names it cannot be submitted or approved." />
    );
  }
  if (isWorkflow) {
    return (
      <Warning message="While no workflow logic is in force, what is submitted passes without approval. What asks for this one by name cannot be submitted." />
    );
  }
  if (uses.isPending) return <Loading />;
  if (!uses.data) return <Warning message="The server could not tell what uses this logic." />;
  if (uses.data.length === 0) return <Text size="sm">Nothing uses this logic.</Text>;

  const fate = hasOtherVersions
    ? 'They will use one of its other versions, or fail on dates that none covers.'
    : 'They will fail until they are changed.';
  const entries = uses.data.map(({ kind, label }) => ({ Name: label, Kind: kind }));
  return (
    <>
      <Warning message={`These use the logic. ${fate}`} />
      <ResultMatrix
        matrix={{ columns: ['Name', 'Kind'], entries, sortingDisabled: true }}
        label="what uses it"
        maxHeight={220}
      />
    </>
  );
}
