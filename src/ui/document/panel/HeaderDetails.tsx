import { Stack, Text, Textarea } from '@mantine/core';
import { useMemo, type ReactElement } from 'react';
import { Limits } from '../../../protocol/limits.ts';
import { CUSTOMER_INPUT } from '../../../protocol/shapes/document.ts';
import { Html } from '../../html/Html.tsx';
import { PanelSection } from '../../layout/PanelSection.tsx';
import { Results } from '../../results/Results.tsx';
import { useDocument, useEditor } from '../context.ts';
import { withField, withHeaderInput } from '../state/values.ts';
import { EnteredInputs } from './EnteredInputs.tsx';
import { htmlOfPlainText, isFormatted, plainTextOf } from './plain-text.ts';

const TEXT_LABEL = 'Text for the customer';
/** Escaping makes a character five times as long at most, and a paragraph goes around it all. */
const LONGEST_TEXT = Limits.headerTextLength / 5 - 2;

function CustomerText(): ReactElement {
  const { store, canEdit } = useEditor();
  const html = useDocument(({ entries }) => entries.fields.headerText);
  if (!canEdit) {
    return (
      <div>
        <Text size="sm" fw={500}>
          {TEXT_LABEL}
        </Text>
        <Text component="div" size="sm" c={html ? undefined : 'dimmed'}>
          {html ? <Html html={html} /> : 'None'}
        </Text>
      </div>
    );
  }
  return (
    <Textarea
      label={TEXT_LABEL}
      description={isFormatted(html) && 'It was formatted elsewhere. Editing makes it plain text.'}
      autosize
      minRows={4}
      maxRows={14}
      maxLength={LONGEST_TEXT}
      value={plainTextOf(html)}
      onChange={({ currentTarget: { value } }) =>
        store.change((entries) => withField(entries, 'headerText', htmlOfPlainText(value)), 'text')
      }
    />
  );
}

/** The simple ones are among the totals. */
function RichResults(): ReactElement | null {
  const outputs = useDocument(({ document }) => document.outputs);
  const results = outputs.filter(({ resultType }) => resultType !== 'SIMPLE');
  if (results.length === 0) return null;
  return (
    <PanelSection title="Results">
      <Results results={results} variant="compact" />
    </PanelSection>
  );
}

export function HeaderDetails(): ReactElement {
  const all = useDocument(({ document }) => document.inputs);
  const inputs = useMemo(() => all.filter(({ name }) => name !== CUSTOMER_INPUT), [all]);
  return (
    <Stack gap="sm">
      <EnteredInputs
        inputs={inputs}
        owner="header"
        withInput={withHeaderInput}
        inheritedLabel="By default"
      />
      <CustomerText />
      <RichResults />
    </Stack>
  );
}
