import { Select } from '@mantine/core';
import type { ReactElement } from 'react';
import {
  commands,
  fetchOf,
  idOf,
  rowSchema,
  type JsonObject,
  type Page,
} from '../../../client/index.ts';
import { toCalendarDate } from '../../../protocol/dates.ts';
import { toText } from '../../../protocol/json.ts';
import { formatDate } from '../../../ui/format.ts';
import { wordsIn } from '../../../ui/grid/columns.ts';
import type { Choice } from '../../../ui/inputs/picker-sources.ts';
import { SearchSelect } from '../../../ui/inputs/SearchSelect.tsx';
import { useClient } from '../../../ui/session.ts';
import { POST_STEP, WORKFLOW_KINDS, type ApprovedCode, type Kind } from '../stores.ts';
import type { TestRun } from './use-test-run.ts';

type Values = Pick<TestRun, 'values' | 'setValue'>;
type PickedCode = ApprovedCode | 'PG';

const MATCHES_SHOWN = 30;

/** The fields that are searched, and that name what was found. */
const NAMING: Record<PickedCode, string[]> = {
  Q: ['uniqueName', 'label', 'customerName'],
  PL: ['label'],
  PG: ['label'],
  PGI: ['sku', 'label'],
  DCR: ['uniqueName', 'label'],
};

/** A list's revisions share their name, so their date tells them apart. */
function choiceOf(typeCode: PickedCode, row: JsonObject): Choice {
  const date = typeCode === 'PL' ? toCalendarDate(row.targetDate) : null;
  const names = NAMING[typeCode].map((field) => toText(row[field]));
  const label = [...names, date && `from ${formatDate(date)}`].filter(Boolean).join(' · ');
  return { value: toText(row.typedId), label };
}

function chosenIn(values: JsonObject, name: string): Choice | null {
  const value = toText(values[name]);
  return value ? { value, label: toText(values[`${name}Label`]) || value } : null;
}

function ObjectSelect(props: Values & { label: string; typeCode: PickedCode }): ReactElement {
  const { label, typeCode, values, setValue } = props;
  const client = useClient();
  const name = typeCode === 'PG' ? 'grid' : 'approvable';
  const gridTypedId = typeCode === 'PGI' ? toText(values.grid) : '';

  function fetchPage(text: string, signal: AbortSignal): Promise<Page<JsonObject>> {
    const sortBy = [gridTypedId ? 'sku' : '-lastUpdateDate'];
    const body = { data: wordsIn(NAMING[typeCode], text), sortBy, endRow: MATCHES_SHOWN };
    if (!gridTypedId) return client.call(fetchOf(typeCode, rowSchema), { body, signal });
    const params = { listId: idOf({ typedId: gridTypedId }) };
    return client.call(commands.priceGrids.fetchItems, { params, body, signal });
  }

  return (
    <SearchSelect
      label={label}
      queryKey={['to be approved', typeCode, gridTypedId]}
      search={async (text, signal) =>
        (await fetchPage(text, signal)).rows.map((row) => choiceOf(typeCode, row))
      }
      value={chosenIn(values, name)}
      onChange={(choice) => {
        if (name === 'grid') setValue('approvable', null);
        setValue(name, choice?.value ?? null);
        setValue(`${name}Label`, choice?.label ?? null);
      }}
    />
  );
}

/** Chooses the real object that a draft is tried on. A post-step logic may follow any kind. */
export function ApprovablePicker({ kind, ...given }: Values & { kind: Kind }): ReactElement | null {
  const { values, setValue } = given;
  const isPostStep = kind === POST_STEP;
  const picked = isPostStep
    ? (WORKFLOW_KINDS.find(({ noun }) => noun === values.approvableKind) ?? WORKFLOW_KINDS[0])
    : WORKFLOW_KINDS.find((each) => each === kind);
  if (!picked) return null;
  const { noun, typeCode } = picked;
  const isItem = typeCode === 'PGI';

  return (
    <>
      {isPostStep && (
        <Select
          label="Try it on"
          description="It runs after the latest step. One that still waits counts as approved by you."
          data={WORKFLOW_KINDS.map((each) => each.noun)}
          value={noun}
          onChange={(chosen) => {
            setValue('approvableKind', chosen);
            setValue('approvable', null);
          }}
        />
      )}
      <ObjectSelect key={noun} label={noun} typeCode={isItem ? 'PG' : typeCode} {...given} />
      {isItem && values.grid && (
        <ObjectSelect key={toText(values.grid)} label="Item" typeCode="PGI" {...given} />
      )}
    </>
  );
}
