import { Anchor } from '@mantine/core';
import type { UseQueryOptions } from '@tanstack/react-query';
import { createElement, Fragment, type ComponentType, type ReactElement } from 'react';
import { commands, type Client, type Input } from '../../client/index.ts';
import { isLayout, valuesWithDefaults } from '../../protocol/shapes/inputs.ts';
import { groupedBy } from '../grouped-by.ts';
import { Html } from '../html/Html.tsx';
import { externalAddress } from '../html/links.ts';
import { OptionInput, OptionsInput, RadioInput } from './choice-inputs.tsx';
import { DialogConfigurator, InlineConfigurator } from './configurators.tsx';
import { DatamartFilterInput } from './DatamartFilterInput.tsx';
import { FileInput } from './FileInput.tsx';
import { FilterInput } from './FilterInput.tsx';
import { labelOf, type FormProps, type InputProps } from './input-props.ts';
import { MatrixInput } from './MatrixInput.tsx';
import { PICKER_SOURCES } from './picker-sources.ts';
import { Picker } from './Picker.tsx';
import { TiersInput } from './TiersInput.tsx';
import { DateRangeInput, LongTextInput, TimeInput, TypedInput } from './typed-inputs.tsx';
import classes from './inputs.module.css';

/** By input type. Any other type is typed. */
const CONTROLS: ReadonlyMap<string, ComponentType<InputProps>> = new Map([
  ['TEXTUSERENTRY', LongTextInput],
  ['TIMEUSERENTRY', TimeInput],
  ['DATERANGE', DateRangeInput],
  ['OPTION', OptionInput],
  ['OPTIONS', OptionsInput],
  ['RADIO', RadioInput],
  ...[...PICKER_SOURCES.keys()].map((type) => [type, Picker] as const),
  ['PRODUCTGROUP', FilterInput],
  ['CUSTOMERGROUP', FilterInput],
  ['FILTERBUILDER', FilterInput],
  ['DMFILTERBUILDER', DatamartFilterInput],
  ['MULTITIERENTRY', TiersInput],
  ['INPUTMATRIX', MatrixInput],
  ['PARSABLEINPUTFILE', FileInput],
  ['CONFIGURATOR', DialogConfigurator],
  ['INLINECONFIGURATOR', InlineConfigurator],
]);

function controlOf({ type, valueOptions }: Input): ComponentType<InputProps> {
  const isListed = PICKER_SOURCES.has(type) && valueOptions.length > 0;
  return isListed ? OptionInput : (CONTROLS.get(type) ?? TypedInput);
}

export function logicInputsQuery(
  client: Client,
  logicName: string | null,
  targetDate?: string,
): UseQueryOptions<Input[]> {
  const body = { data: { targetDate } };
  return {
    queryKey: ['logic inputs', logicName, targetDate],
    queryFn: ({ signal }) =>
      logicName ? client.call(commands.logics.inputs, { params: { logicName }, body, signal }) : [],
  };
}

type PartProps = Omit<FormProps, 'inputs'> & { input: Input };

function Layout({ input, ...form }: PartProps): ReactElement {
  if (input.type === 'ROW') return <LogicInputs {...form} inputs={input.inputs} layout="row" />;
  return (
    <details className={classes.collapse} open={!input.parameterConfig.collapsed}>
      <summary>{labelOf(input)}</summary>
      <LogicInputs {...form} inputs={input.inputs} />
    </details>
  );
}

function Field({ input, values, onChange }: PartProps): ReactElement {
  const { name, parameterConfig } = input;
  const help = externalAddress(parameterConfig.helpLink);
  return (
    <>
      {parameterConfig.message && <Html html={parameterConfig.message} />}
      {createElement(controlOf(input), {
        input,
        value: valuesWithDefaults([input], values)[name] ?? null,
        onChange: (value, origin = 'user') => onChange(name, value, origin),
        Form: LogicInputs,
      })}
      {help && (
        <Anchor href={help} target="_blank" rel="noreferrer" size="xs" underline="always">
          Help on {labelOf(input)}
        </Anchor>
      )}
    </>
  );
}

/** The one form for what a logic asks. */
export function LogicInputs({ inputs, ...form }: FormProps): ReactElement | null {
  const shown = inputs.filter(({ type }) => type !== 'HIDDEN');
  if (shown.length === 0) return null;
  return (
    <div className={classes.form} data-layout={form.layout ?? 'stack'}>
      {groupedBy(shown, (input) => input.parameterGroup).map(([heading, members]) => (
        <Fragment key={heading}>
          {heading && <div className={classes.heading}>{heading}</div>}
          {members.map((input) => {
            const Part = isLayout(input) ? Layout : Field;
            const flexGrow = input.parameterConfig.flex ?? undefined;
            return (
              <div key={input.name} data-type={input.type} style={{ flexGrow }}>
                <Part {...form} input={input} />
              </div>
            );
          })}
        </Fragment>
      ))}
    </div>
  );
}
