import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { commands } from '../../../client/index.ts';
import type { Choice, QuoteChoices } from '../../../protocol/commands/quote-types.ts';
import type { QuoteType } from '../../../protocol/shapes/quote.ts';
import { useClient } from '../../../ui/session.ts';
import { useHasCommand } from '../../../ui/use-has-command.ts';
import { logicVersionsQuery } from '../../../ui/versions/queries.ts';

export interface Choices extends Partial<QuoteChoices> {
  lineLogics: Choice[];
  headerLogics: Choice[];
  /** Why the logics could not be asked. */
  error: Error | null;
}

const NONE_YET: QuoteChoices = {
  lineInputs: [],
  lineResults: [],
  headerInputs: [],
  headerResults: [],
  workflowLogics: [],
};

/** What a type with these two logics can name. A list that the server cannot give is undefined. */
export function useChoices({
  formulaName,
  headerFormulaName,
}: Pick<QuoteType, 'formulaName' | 'headerFormulaName'>): Choices {
  const client = useClient();
  const isOffered = useHasCommand(commands.quoteTypes.choices);
  const { data: logics = [] } = useQuery(logicVersionsQuery(client));
  const body = { data: { formulaName, headerFormulaName } };
  const { data = NONE_YET, error } = useQuery({
    queryKey: ['quote type choices', formulaName, headerFormulaName],
    queryFn: ({ signal }) => client.call(commands.quoteTypes.choices, { body, signal }),
    placeholderData: keepPreviousData,
    enabled: isOffered === true,
  });

  const ofNature = (nature: string | null): Choice[] =>
    logics
      .filter(({ formulaNature }) => (formulaNature || null) === nature)
      .map(({ uniqueName, label }) => ({ name: uniqueName, label }));
  const declared = isOffered === false || error ? {} : data;
  return { ...declared, lineLogics: ofNature(null), headerLogics: ofNature('quoteHeader'), error };
}
