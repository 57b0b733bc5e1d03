import { useDebouncedValue } from '@mantine/hooks';
import { useQueries } from '@tanstack/react-query';
import { useMemo } from 'react';
import * as z from 'zod';
import { SyntaxFailureError, type Client } from '../../../client/index.ts';
import {
  codeProblemSchema,
  type CodeProblem,
  type WholeElement,
} from '../../../protocol/shapes/logic.ts';
import { useClient } from '../../../ui/session.ts';
import { codeOf } from '../elements/elements.ts';
import type { Store } from '../stores.ts';

const PAUSE_MS = 350;

async function check(
  client: Client,
  store: Store,
  data: { formulaExpression: string; knownElements: string[] },
): Promise<CodeProblem[]> {
  if (data.formulaExpression.trim() === '') return [];
  try {
    await client.call(store.commands.check, { body: { data } });
    return [];
  } catch (error) {
    if (!(error instanceof SyntaxFailureError)) throw error;
    const unplaced = codeProblemSchema.parse({ message: error.message });
    return z.array(codeProblemSchema).safeParse(error.data).data ?? [unplaced];
  }
}

/** The server's findings by element name, for the elements whose present code it has checked. */
export function useProblems(
  store: Store,
  elements: readonly WholeElement[],
): ReadonlyMap<string, CodeProblem[]> {
  const client = useClient();
  const [settled] = useDebouncedValue(elements, PAUSE_MS);
  const { codes, queries } = useMemo(() => {
    const knownElements = settled.map(({ elementName }) => elementName).sort();
    const byCode = new Map(settled.map((element) => [element.formulaExpression, codeOf(element)]));
    return {
      codes: [...byCode.keys()],
      queries: [...byCode].map(([stored, formulaExpression]) => ({
        queryKey: ['code check', store.typeCode, stored, knownElements],
        queryFn: () => check(client, store, { formulaExpression, knownElements }),
        staleTime: 'static' as const,
        gcTime: 10_000,
      })),
    };
  }, [client, store, settled]);
  const checks = useQueries({ queries });
  return new Map(
    elements.flatMap(({ elementName, formulaExpression }) => {
      const problems = checks[codes.indexOf(formulaExpression)]?.data;
      return problems ? [[elementName, problems] as const] : [];
    }),
  );
}
