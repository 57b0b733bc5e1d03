import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import type {
  Input,
  JsonObject,
  ListConfiguration,
  ListType,
  Logic,
} from '../../../client/index.ts';
import { today } from '../../../protocol/dates.ts';
import { defaultLogicQuery } from '../../logic-queries.ts';
import { useSession } from '../../session.ts';
import { logicVersionsQuery } from '../../versions/queries.ts';
import { isInSet, versionsOn } from '../../versions/versions.ts';
import { configurationOf, type Element } from './configuration.ts';
import { parametersQuery } from './queries.ts';
import { NO_LOGIC, type Settings } from './settings.ts';

export const TYPING_PAUSE_MS = 300;

export interface SetupOptions {
  type: ListType;
  settings: Settings;
  onChange: (update: (settings: Settings) => Settings) => void;
  /** The products to price. It must keep its identity between renders. Absent, all count. */
  filter?: JsonObject | null;
}

/** What the parts of the settings form draw from. */
export interface ListSetup {
  type: ListType;
  settings: Settings;
  change: (change: Partial<Settings>) => void;
  configure: (change: Partial<ListConfiguration>) => void;
  setValues: (change: JsonObject) => void;
  /** Of each logic that such a list may use, the version for its date. */
  logics: Logic[];
  inputs: readonly Input[];
  elements: readonly Element[];
  /** The choices, completed from the logic as far as it is known. */
  configuration: ListConfiguration;
  /** False until `configuration` fits the chosen logic and can be sent. */
  isComplete: boolean;
  error: Error | null;
}

/** One that has not begun by the date is still offered, and the server says why it will not do. */
function usableLogics(versions: readonly Logic[], type: ListType, settings: Settings): Logic[] {
  const isUsable = (logic: Logic): boolean =>
    logic.status === 'ACTIVE' || (type.code === 'SIM' && isInSet(logic, settings.simulationSet));
  return versionsOn(versions.filter(isUsable), settings.targetDate ?? today());
}

export function isPricingLogic({ formulaNature }: Logic): boolean {
  return !formulaNature;
}

export function useListSetup({ type, settings, onChange, filter = null }: SetupOptions): ListSetup {
  const session = useSession();
  const { client } = session;
  const versions = useQuery(logicVersionsQuery(client));
  const defaultLogic = useQuery(defaultLogicQuery(session));
  const logics = usableLogics(versions.data ?? [], type, settings);

  const chosenName = settings.configuration.defaultFormulaOverride;
  const canName = chosenName !== null || !(versions.isLoading || defaultLogic.isLoading);
  const logicName =
    chosenName ?? defaultLogic.data ?? logics.find(isPricingLogic)?.uniqueName ?? NO_LOGIC;

  const [targetDate] = useDebouncedValue(settings.targetDate, TYPING_PAUSE_MS);
  const [simulationSet] = useDebouncedValue(settings.simulationSet, TYPING_PAUSE_MS);
  const question = { logicName: logicName || null, targetDate, simulationSet };
  const parameters = useQuery({
    ...parametersQuery(client, type, { ...question, filterCriteria: filter }),
    enabled: canName,
  });

  const named = { ...settings.configuration, defaultFormulaOverride: logicName || null };
  const configuration = parameters.data
    ? configurationOf(type, { ...settings, configuration: named }, parameters.data)
    : named;

  return {
    type,
    settings,
    change: (change) => onChange((current) => ({ ...current, ...change })),
    configure: (change) =>
      onChange((current) => ({
        ...current,
        configuration: { ...current.configuration, ...change },
      })),
    setValues: (change) =>
      onChange((current) => ({ ...current, values: { ...current.values, ...change } })),
    logics,
    inputs: parameters.data?.contextParameters ?? [],
    elements: parameters.data?.formulaParameterReference ?? [],
    configuration,
    isComplete: parameters.data !== undefined && !parameters.isPlaceholderData,
    error: versions.error ?? parameters.error,
  };
}
