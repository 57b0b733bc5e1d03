import { Autocomplete, Checkbox, Group, Select, Textarea, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { LOAD_NATURE, stagesOf } from '../../../protocol/analytics/data-loads.ts';
import { DisplayOption, isVisible, type WholeElement } from '../../../protocol/shapes/logic.ts';
import { NUMBER_FORMATS } from '../../../ui/attributes/attribute-kinds.ts';
import { AlertRules } from './AlertRules.tsx';
import { LoadStages } from './LoadStages.tsx';
import classes from '../logics.module.css';

interface SettingsProps {
  element: WholeElement;
  elements: readonly WholeElement[];
  /** Of the logic. */
  formulaNature: string | null;
  readOnly: boolean;
  onChange: (changes: Partial<WholeElement>) => void;
}

const FORMATS = [
  ...NUMBER_FORMATS,
  { value: 'TEXT', label: 'Text' },
  { value: 'DATE', label: 'Date' },
  { value: 'DATETIME', label: 'Date and time' },
  { value: 'LINK', label: 'Link' },
];

const COMBINATIONS = [
  { value: 'FUNCTION', label: 'Leaves it alone' },
  { value: 'ADD', label: 'Adds to it' },
  { value: 'SUBTRACT', label: 'Subtracts from it' },
  { value: 'RESULT', label: 'Yields it' },
] as const;

const PLACES = [
  [DisplayOption.everywhere, 'Everywhere'],
  [DisplayOption.priceLists, 'Price lists'],
  [DisplayOption.priceGrids, 'Price grids'],
  [DisplayOption.quotes, 'Quotes'],
  [DisplayOption.integration, 'Integration'],
] as const;

const SWITCHES = [
  ['allowOverride', 'Users may override the value'],
  ['summarize', 'Add it up in the folders and the header of a quote'],
  ['hideOnNull', 'Hide it when it has no value'],
  ['hideWarnings', 'Hide its warnings'],
] as const;

function Places({ element, readOnly, onChange }: SettingsProps): ReactElement {
  const mask =
    element.displayOptions ?? (isVisible(element) ? DisplayOption.everywhere : DisplayOption.never);
  return (
    <fieldset className={classes.wide}>
      <legend>Shown in</legend>
      <Group gap="8px 16px">
        {PLACES.map(([bit, label]) => (
          <Checkbox
            key={bit}
            label={label}
            disabled={readOnly}
            checked={(mask & bit) !== 0}
            // The older spelling would contradict the new one.
            onChange={() => onChange({ displayOptions: mask ^ bit, displayType: null })}
          />
        ))}
      </Group>
    </fieldset>
  );
}

export function ElementSettings(props: SettingsProps): ReactElement {
  const { element, elements, readOnly, onChange } = props;
  const { formatType } = element;
  const isListed = !formatType || FORMATS.some(({ value }) => value === formatType);
  const others = elements.filter((other) => other !== element);
  const isForLoads =
    props.formulaNature === LOAD_NATURE || elements.some((each) => stagesOf(each).length > 0);

  return (
    <div className={classes.settings}>
      <TextInput
        label="Label"
        placeholder={element.elementName}
        readOnly={readOnly}
        value={element.elementLabel ?? ''}
        onChange={(event) => onChange({ elementLabel: event.currentTarget.value || null })}
      />
      <Autocomplete
        label="Group"
        placeholder="A heading to stand under"
        readOnly={readOnly}
        data={[...new Set(others.flatMap(({ resultGroup }) => resultGroup || []))]}
        value={element.resultGroup ?? ''}
        onChange={(group) => onChange({ resultGroup: group || null })}
      />
      <Textarea
        className={classes.wide}
        label="Description"
        rows={2}
        readOnly={readOnly}
        value={element.elementDescription ?? ''}
        onChange={(event) => onChange({ elementDescription: event.currentTarget.value || null })}
      />
      <Select
        label="Format"
        readOnly={readOnly}
        data={[{ value: '', label: 'None' }, ...FORMATS, ...(isListed ? [] : [formatType])]}
        value={formatType ?? ''}
        onChange={(format) => onChange({ formatType: format || null })}
      />
      <Autocomplete
        label="Suffix"
        placeholder="Text, or an element that yields it"
        readOnly={readOnly}
        data={others.map(({ elementName }) => elementName)}
        value={element.elementSuffix ?? ''}
        onChange={(suffix) => onChange({ elementSuffix: suffix || null })}
      />
      <Places {...props} />
      {isForLoads && <LoadStages {...props} />}
      <fieldset>
        <legend>Options</legend>
        {SWITCHES.map(([field, label]) => (
          <Checkbox
            key={field}
            label={label}
            disabled={readOnly}
            checked={element[field]}
            onChange={() => onChange({ [field]: !element[field] })}
          />
        ))}
      </fieldset>
      <Select
        label="Running total"
        description="For logics in the older syntax."
        inputWrapperOrder={['label', 'input', 'description']}
        readOnly={readOnly}
        data={COMBINATIONS}
        value={element.combinationType}
        onChange={(combinationType) => onChange({ combinationType: combinationType ?? 'FUNCTION' })}
      />
      <AlertRules
        element={element}
        otherNames={others.map(({ elementName }) => elementName)}
        readOnly={readOnly}
        onChange={onChange}
      />
    </div>
  );
}
