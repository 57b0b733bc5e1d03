import { Select, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { ALERT_OPERATORS, type WholeElement } from '../../../protocol/shapes/logic.ts';
import { ALERT_FIELDS } from './elements.ts';
import classes from '../logics.module.css';

type Rule = WholeElement['redAlert'];

interface Shared {
  otherNames: readonly string[];
  readOnly: boolean;
}

const LEVELS = { yellowAlert: 'Yellow', redAlert: 'Red', criticalAlert: 'Critical' };

const COMPARISONS: Record<(typeof ALERT_OPERATORS)[number], string> = {
  '<': 'If below',
  '<=': 'If at most',
  '>': 'If above',
  '>=': 'If at least',
  '==': 'If equal to',
  '!=': 'If other than',
};

const CONDITIONS = [
  { value: '', label: 'Never' },
  ...ALERT_OPERATORS.map((value) => ({ value, label: COMPARISONS[value] })),
];

function RuleFields(
  props: Shared & { level: string; rule: Rule; onChange: (rule: Rule) => void },
): ReactElement {
  const { level, rule, otherNames, readOnly, onChange } = props;
  const started = rule ?? { comparisonElement: otherNames[0] ?? '', message: null };
  const isKnown = CONDITIONS.some(({ value }) => value === rule?.operator);
  return (
    <div className={classes.rule}>
      <Text size="sm">{level}</Text>
      <Select
        aria-label={`${level} alert`}
        readOnly={readOnly}
        disabled={!rule && otherNames.length === 0}
        data={rule && !isKnown ? [...CONDITIONS, rule.operator] : CONDITIONS}
        value={rule?.operator ?? ''}
        onChange={(operator) => onChange(operator ? { ...started, operator } : null)}
      />
      {rule && (
        <>
          <Select
            aria-label={`${level} alert: element to compare with`}
            readOnly={readOnly}
            data={[...new Set([...otherNames, rule.comparisonElement])]}
            error={!otherNames.includes(rule.comparisonElement) && 'There is no such element.'}
            value={rule.comparisonElement}
            onChange={(name) => onChange({ ...rule, comparisonElement: name ?? '' })}
          />
          <TextInput
            aria-label={`${level} alert: message`}
            placeholder="Message"
            readOnly={readOnly}
            value={rule.message ?? ''}
            onChange={(event) => onChange({ ...rule, message: event.currentTarget.value || null })}
          />
        </>
      )}
    </div>
  );
}

/** Each compares the element's value with that of another. */
export function AlertRules({
  element,
  onChange,
  ...shared
}: Shared & {
  element: WholeElement;
  onChange: (changes: Partial<WholeElement>) => void;
}): ReactElement {
  return (
    <fieldset className={classes.wide}>
      <legend>Alerts</legend>
      {ALERT_FIELDS.map((field) => (
        <RuleFields
          key={field}
          {...shared}
          level={LEVELS[field]}
          rule={element[field]}
          onChange={(rule) => onChange({ [field]: rule })}
        />
      ))}
    </fieldset>
  );
}
