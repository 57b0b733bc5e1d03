import { Box, Text } from '@mantine/core';
import { useMemo, useState, type ReactElement } from 'react';
import type { Json, JsonObject, Result } from '../../client/index.ts';
import { CHART_RESULT_TYPE, chartDataSchema } from '../../protocol/analytics/chart/data.ts';
import { isJsonArray, isJsonObject } from '../../protocol/json.ts';
import { configuratorEntrySchema, type ConfiguratorEntry } from '../../protocol/shapes/inputs.ts';
import {
  chartSchema,
  controllerSchema,
  embeddingSchema,
  gaugeSchema,
  matrixSchema,
} from '../../protocol/shapes/rich-results.ts';
import { ChartResult } from '../analytics/ChartResult.tsx';
import { LazyChart } from '../charts/LazyChart.tsx';
import { AppLink } from '../html/AppLink.tsx';
import { pathOfPage } from '../html/links.ts';
import { Entries } from '../inputs/configurators.tsx';
import { LogicInputs } from '../inputs/LogicInputs.tsx';
import { ControllerResult } from './ControllerResult.tsx';
import { GaugeResult } from './GaugeResult.tsx';
import { MatrixResult } from './matrix/MatrixResult.tsx';
import type { ResultHandlers } from './result-props.ts';
import { ResultValue } from './ResultValue.tsx';

const CHART_HEIGHT = 260;

type Draw = (label: string, handlers: ResultHandlers) => ReactElement;

/** A configurator's form as its logic would show it. */
function FormPreview({ entries }: { entries: ConfiguratorEntry[] }): ReactElement {
  const [values, setValues] = useState<JsonObject>({});
  return (
    <Box px="md" pb="md">
      <Entries
        {...{ entries, values }}
        Form={LogicInputs}
        onChange={(name, value) => setValues({ ...values, [name]: value })}
      />
    </Box>
  );
}

/** Only a dashboard's page runs one that is embedded. */
function EmbeddingNote({ dashboardName }: { dashboardName: string }): ReactElement {
  return (
    <Text size="sm" px="md" pb="md">
      On a dashboard, this shows the dashboard{' '}
      <AppLink href={pathOfPage('dashboardPage', dashboardName)}>{dashboardName}</AppLink>.
    </Text>
  );
}

function drawMatrix(value: Json): Draw | undefined {
  const matrix = matrixSchema.safeParse(value).data;
  return matrix && ((label, handlers) => <MatrixResult {...{ matrix, label }} {...handlers} />);
}

/** Undefined for a type that is not known, and for a value that is not of its type. */
function drawKnown(result: Result): Draw | undefined {
  const value = result.result;
  switch (result.resultType) {
    case 'MATRIX':
      return drawMatrix(value);
    case 'HIGHCHART': {
      const chart = chartSchema.safeParse(value).data;
      return chart && ((label) => <LazyChart {...chart} label={label} height={CHART_HEIGHT} />);
    }
    case CHART_RESULT_TYPE: {
      const data = chartDataSchema.safeParse(value).data;
      return data && ((label) => <ChartResult {...{ data, label }} />);
    }
    case 'GAUGE': {
      const gauge = gaugeSchema.safeParse(value).data;
      return gauge && ((label) => <GaugeResult {...{ gauge, label }} presentation={result} />);
    }
    case 'CONTROLLER': {
      const controller = controllerSchema.safeParse(value).data;
      return controller && (() => <ControllerResult controller={controller} />);
    }
    case 'DASHBOARD': {
      const name = embeddingSchema.safeParse(value).data?.dashboardName;
      return name === undefined ? undefined : () => <EmbeddingNote dashboardName={name} />;
    }
    case 'CONFIGURATORENTRY':
    case 'CONFIGURATORENTRYARRAY': {
      const entries = configuratorEntrySchema.array().safeParse([value].flat()).data;
      return entries && (() => <FormPreview entries={entries} />);
    }
    default:
      return undefined;
  }
}

function rowsIn(value: Json): readonly JsonObject[] {
  if (isJsonObject(value)) return Object.entries(value).map(([Name, Value]) => ({ Name, Value }));
  return isJsonArray(value) && value.every(isJsonObject) ? value : [];
}

/** Rows become a table, a map a table of its entries, and anything else text. */
function drawUnknown(result: Result): Draw {
  const value = result.result;
  const entries = rowsIn(value);
  const columns = [...new Set(entries.flatMap((entry) => Object.keys(entry)))];
  const table = entries.length > 0 ? drawMatrix({ columns, entries, escapeHTML: true }) : undefined;
  return (
    table ??
    (() => (
      <Text component="div" size="sm" px="md" pb="md">
        <ResultValue value={value} presentation={result} />
      </Text>
    ))
  );
}

export function RichResult(
  props: { result: Result; label: string } & ResultHandlers,
): ReactElement {
  const { result, label, ...handlers } = props;
  // The value is read once, since a chart is drawn anew for new options and a matrix is large.
  const draw = useMemo(() => drawKnown(result) ?? drawUnknown(result), [result]);
  return draw(label, handlers);
}
