import { Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { TableReference } from '../../client/index.ts';
import { AlertNotes } from '../../ui/AlertNotes.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { ResultMatrix } from '../../ui/results/matrix/ResultMatrix.tsx';

interface ReferencesProps {
  query: UseQueryResult<TableReference[]>;
  /** What will happen to the logics that use the table. */
  warning?: string;
}

export function References({ query, warning }: ReferencesProps): ReactElement {
  return (
    <Loaded query={query}>
      {(references) => {
        if (references.length === 0) return <Text size="sm">No logic names this table.</Text>;
        const matrix = {
          columns: ['Logic', 'Element', 'Valid from'],
          entries: references.map((each) => ({
            Logic: each.formulaLabel ?? each.formulaName,
            Element: each.elementName,
            'Valid from': each.formulaDate,
          })),
          columnFormats: { 'Valid from': 'DATE' },
          sortingDisabled: true,
        };
        return (
          <>
            {warning && <AlertNotes notes={[{ message: warning, isSevere: false }]} />}
            <ResultMatrix matrix={matrix} label="the logics that use it" maxHeight={220} />
          </>
        );
      }}
    </Loaded>
  );
}
