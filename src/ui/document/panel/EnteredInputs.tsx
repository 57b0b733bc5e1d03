import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Input, Json } from '../../../client/index.ts';
import { valueInputs } from '../../../protocol/shapes/inputs.ts';
import { formatList } from '../../format.ts';
import { labelOf, type Origin } from '../../inputs/input-props.ts';
import { LogicInputs } from '../../inputs/LogicInputs.tsx';
import { useEditor } from '../context.ts';
import { isInherited } from '../lines/line-cells.ts';
import type { Entries } from '../state/entries.ts';

interface EnteredInputsProps {
  inputs: readonly Input[];
  /** A `lineId`, or another word for the header. */
  owner: string;
  withInput: (entries: Entries, name: string, value: Json) => Entries;
  /** Says that some values were not entered here, such as "Inherited". */
  inheritedLabel?: string;
}

const NO_VALUES = {};

function locked(input: Input): Input {
  return { ...input, readOnly: true, inputs: input.inputs.map(locked) };
}

/** The shared form, over the inputs of a header, a folder or a line. */
export function EnteredInputs({
  inputs,
  owner,
  withInput,
  inheritedLabel,
}: EnteredInputsProps): ReactElement {
  const { store, canEdit } = useEditor();
  const inherited = valueInputs(inputs).filter(
    (input) => input.type !== 'HIDDEN' && isInherited(input),
  );

  function enter(name: string, value: Json, origin: Origin): void {
    if (!canEdit) return;
    const update = (entries: Entries): Entries => withInput(entries, name, value);
    if (origin === 'logic') store.fillIn(update);
    else store.change(update, `${owner}/${name}`);
  }

  return (
    <>
      <LogicInputs
        inputs={canEdit ? inputs : inputs.map(locked)}
        values={NO_VALUES}
        onChange={enter}
      />
      {inheritedLabel && inherited.length > 0 && (
        <Text size="xs" c="dimmed" fs="italic">
          {inheritedLabel}: {formatList(inherited.map(labelOf))}
        </Text>
      )}
    </>
  );
}
