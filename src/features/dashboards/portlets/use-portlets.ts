import { useQueries, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { Json, JsonObject, Result } from '../../../client/index.ts';
import { toText } from '../../../protocol/json.ts';
import type { Portlet, PortletKind, PortletOutcome } from '../../../protocol/shapes/dashboard.ts';
import { OVERRIDES_KEY } from '../../../protocol/shapes/results.ts';
import { loadChart } from '../../../ui/charts/LazyChart.tsx';
import { titleOfResult } from '../../../ui/results/Results.tsx';
import { useClient } from '../../../ui/session.ts';
import { place, type Layout, type Placed } from '../arranging/layout.ts';
import { outlinesQuery, portletsQuery, resultsQuery } from '../queries.ts';

interface PortletState {
  /** Undefined until it has loaded, and null if it has nothing to show. */
  result: Result | null | undefined;
  error: Error | null;
  /** The result is that of the inputs before. */
  isOutdated: boolean;
  retry: () => void;
}

export interface LivePortlet extends Placed, PortletState {
  title: string;
}

interface PortletsRequest {
  dashboardName: string;
  /** Undefined while it is being loaded. */
  layout: Layout | undefined;
  values: JsonObject;
  /** Of the selected rows. Only a portlet that reads one gets it, so the others are not run again. */
  attributes: JsonObject;
  enabled: boolean;
}

export interface Portlets {
  /** In order, hidden ones too. Undefined until it is known which there are. */
  portlets: LivePortlet[] | undefined;
  /** What finds that out. */
  listing: Pick<UseQueryResult, 'error' | 'refetch'>;
  override: (elementName: string, value: Json) => void;
}

const KINDS: ReadonlyMap<string, PortletKind> = new Map([
  ['SIMPLE', 'figure'],
  ['MATRIX', 'table'],
  ['HIGHCHART', 'chart'],
  ['GAUGE', 'gauge'],
  ['CONTROLLER', 'panel'],
  ['DASHBOARD', 'dashboard'],
]);

/** What the chart builder makes can be a table as well. */
function kindOf({ resultType }: Result, expected?: PortletKind): PortletKind {
  return KINDS.get(resultType) ?? (expected === 'table' ? 'table' : 'chart');
}

function portletOf(result: Result): Portlet {
  const { resultName: name, resultLabel, resultDescription, resultGroup } = result;
  return {
    name,
    label: resultLabel,
    description: resultDescription,
    group: resultGroup,
    kind: kindOf(result),
    batch: [name],
    inputNames: [],
  };
}

function withState(portlet: Placed, state: PortletState): LivePortlet {
  const { result } = state;
  const title = result ? titleOfResult(result) : (portlet.label ?? portlet.name);
  return {
    ...portlet,
    ...state,
    title,
    kind: result ? kindOf(result, portlet.kind) : portlet.kind,
  };
}

/** Each portlet that is shown has its request, and keeps its last result while that is under way. */
function useSeparateRuns(placed: readonly Placed[], request: PortletsRequest): LivePortlet[] {
  const { dashboardName, values, attributes, enabled } = request;
  const client = useClient();
  const [kept, setKept] = useState<ReadonlyMap<string, PortletOutcome>>(new Map());
  const shown = placed.filter(({ placement }) => !placement.hidden);
  const batches = [...new Map(shown.map(({ batch }) => [batch[0], batch])).values()];

  function dataFor(batch: readonly string[]): JsonObject {
    const read = placed.flatMap(({ name, inputNames }) => (batch.includes(name) ? inputNames : []));
    const own = Object.entries(attributes).filter(([name]) => read.includes(name));
    return { ...values, ...Object.fromEntries(own) };
  }

  const queries = useQueries({
    queries: batches.map((batch) => ({
      ...portletsQuery(client, dashboardName, batch, dataFor(batch)),
      enabled,
    })),
  });
  const news = queries.flatMap(({ data = [] }) => data).filter((it) => kept.get(it.name) !== it);
  if (news.length > 0) setKept(new Map([...kept, ...news.map((it) => [it.name, it] as const)]));

  return placed.map((portlet) => {
    const query = queries[batches.findIndex((batch) => batch.includes(portlet.name))];
    const { result, failure } = kept.get(portlet.name) ?? {};
    const error = query?.error ?? (failure ? new Error(failure) : null);
    return withState(portlet, {
      result: error ? undefined : result,
      error: query?.isFetching ? null : error,
      isOutdated: query?.isPending === true,
      retry: () => void query?.refetch(),
    });
  });
}

/** Runs a dashboard: portlet by portlet, or as a whole where the backend can do no other. */
export function usePortlets(request: PortletsRequest): Portlets {
  const { dashboardName, layout, attributes, enabled } = request;
  const client = useClient();
  const [overrides, setOverrides] = useState<JsonObject>();
  const values = { ...request.values, [OVERRIDES_KEY]: overrides };
  const targetDate = toText(request.values.targetDate) || undefined;

  const outlines = useQuery(outlinesQuery(client, dashboardName, targetDate));
  const outline = layout && outlines.data?.[0]?.portlets;
  const separate = useSeparateRuns(place(outline ?? [], layout ?? []), { ...request, values });
  const runsWhole = outlines.data === null;
  const whole = useQuery({
    ...resultsQuery(client, dashboardName, { ...values, ...attributes }),
    enabled: enabled && runsWhole,
  });

  const expectsChart = outline?.some(({ kind }) => kind === 'chart');
  useEffect(() => {
    // A failure is reported by the chart, which asks again.
    if (expectsChart) loadChart().catch(() => null);
  }, [expectsChart]);

  function fromWholeRun(results: readonly Result[]): LivePortlet[] {
    return place(results.map(portletOf), layout ?? []).map((portlet) =>
      withState(portlet, {
        result: results.find(({ resultName }) => resultName === portlet.name),
        error: whole.error,
        isOutdated: whole.isPlaceholderData,
        retry: () => void whole.refetch(),
      }),
    );
  }

  return {
    portlets: runsWhole ? whole.data && fromWholeRun(whole.data) : outline && separate,
    listing: runsWhole ? whole : outlines,
    override: (name, value) => setOverrides({ ...overrides, [name]: value ?? undefined }),
  };
}
