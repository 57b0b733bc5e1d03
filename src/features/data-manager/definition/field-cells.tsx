/** The cells that a data source's and a datamart's fields both have. */
import { ActionIcon, Text, TextInput, Textarea } from '@mantine/core';
import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { titleOfField } from '../../../protocol/analytics/collections.ts';
import { Choice, OptionalText, Tick } from '../controls.tsx';
import { canGroupBy } from '../fields.ts';
import { TYPE_OPTIONS } from '../words.ts';
import { NEW_LABEL, type FieldProps } from './editing.ts';
import classes from '../data-manager.module.css';

const CODE = { input: { fontFamily: 'var(--mantine-font-family-monospace)' } };

export function TypeChoice({ field, canEdit, onChange }: FieldProps): ReactElement {
  const isCalculated = field.expression !== null;
  return (
    <Choice
      label={`Type of ${titleOfField(field)}`}
      w={124}
      disabled={!canEdit}
      options={isCalculated ? [[null, 'Automatic'], ...TYPE_OPTIONS] : TYPE_OPTIONS}
      value={field.type}
      onChange={(type) =>
        onChange({
          type,
          formatType: null,
          measureType: null,
          conversion: null,
          dimension: field.dimension && canGroupBy(type),
        })
      }
    />
  );
}

export function ExpressionInput({ field, problem, canEdit, onChange }: FieldProps): ReactElement {
  return (
    <Textarea
      size="xs"
      autosize
      miw={150}
      styles={CODE}
      spellCheck={false}
      aria-label={`Expression of ${titleOfField(field)}`}
      placeholder="Revenue - Cost"
      readOnly={!canEdit}
      error={problem}
      value={field.expression ?? ''}
      onChange={(event) => onChange({ expression: event.currentTarget.value })}
    />
  );
}

/** `children` are the cells between the name and the dimension. */
export function FieldRow(props: FieldProps & { children: ReactNode }): ReactElement {
  const { field, problem, canEdit, onChange, onRemove, children } = props;
  const title = titleOfField(field);
  const isFresh = field.label?.startsWith(NEW_LABEL) ?? false;
  const hasOwnProblem = problem !== undefined && field.expression === null;
  return (
    <>
      <tr>
        <td>
          <OptionalText
            size="xs"
            miw={100}
            placeholder={field.name}
            aria-label={`Label of ${field.name}`}
            readOnly={!canEdit}
            autoFocus={isFresh}
            onFocus={(event) => isFresh && event.currentTarget.select()}
            value={field.label}
            onChange={(label) => onChange({ label })}
          />
        </td>
        <td>
          <TextInput
            size="xs"
            miw={100}
            styles={CODE}
            spellCheck={false}
            aria-label={`Name of ${title}`}
            readOnly={!canEdit}
            error={hasOwnProblem}
            value={field.name}
            onChange={(event) => onChange({ name: event.currentTarget.value })}
          />
        </td>
        {children}
        <td>
          {(canGroupBy(field.type ?? 'TEXT') || field.dimension) && (
            <Tick
              label={`${title} is a dimension`}
              disabled={!canEdit}
              checked={field.dimension}
              onChange={(dimension) => onChange({ dimension })}
            />
          )}
        </td>
        <td>
          {canEdit && (
            <div className={classes.line}>
              <ActionIcon
                variant="subtle"
                color="gray"
                size={24}
                aria-label={`Remove ${title}`}
                onClick={onRemove}
              >
                <X size={14} />
              </ActionIcon>
            </div>
          )}
        </td>
      </tr>
      {hasOwnProblem && (
        <tr className={classes.problem}>
          <td colSpan={8}>
            <Text size="xs" c="var(--color-bad)" role="alert">
              {problem}
            </Text>
          </td>
        </tr>
      )}
    </>
  );
}
