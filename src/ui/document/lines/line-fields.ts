/** The inputs and results of lines that fit into a cell. */
import type { ValueType } from '../../../protocol/fields.ts';
import { formatResult } from '../../../protocol/format.ts';
import { isHtml, textOfHtml } from '../../../protocol/html-text.ts';
import { isScalar, toText, type Json } from '../../../protocol/json.ts';
import type { Line } from '../../../protocol/shapes/document.ts';
import { valueInputs, type Input } from '../../../protocol/shapes/inputs.ts';
import type { Result } from '../../../protocol/shapes/results.ts';
import { labelOf } from '../../inputs/input-props.ts';
import { VALUE_TYPES } from '../../inputs/typed-inputs.tsx';
import { typeOfResult } from '../../results/value-type.ts';
import { inputField, resultField } from '../state/values.ts';

export interface LineField {
  /** The name of its column. */
  name: string;
  title: string;
  type: ValueType;
  formatType: string | null;
  isInput: boolean;
  isOverridable: boolean;
  options?: readonly string[];
}

const CHOICE_TYPES = ['OPTION', 'RADIO'];
const TEXT_TYPES = ['STRINGUSERENTRY', ...CHOICE_TYPES];

export function inputAt({ inputs }: Line, field: string): Input | undefined {
  return valueInputs(inputs).find(({ name }) => inputField(name) === field);
}

export function resultAt({ outputs }: Line, field: string): Result | undefined {
  return outputs.find(({ resultName }) => resultField(resultName) === field);
}

export function isChoice({ type }: Input): boolean {
  return CHOICE_TYPES.includes(type);
}

/** People see and type an option's label. */
export function labelOfOption({ parameterConfig: { labels } }: Input, option: string): string {
  return Object.hasOwn(labels, option) ? (labels[option] ?? option) : option;
}

function withUnit(title: string, unit: string | null): string {
  return unit ? `${title} (${unit})` : title;
}

function fieldOfInput(input: Input): LineField | null {
  const type = TEXT_TYPES.includes(input.type) ? 'text' : VALUE_TYPES.get(input.type);
  if (!type) return null;
  const labels = input.valueOptions.map((option) => labelOfOption(input, option));
  return {
    name: inputField(input.name),
    title: labelOf(input),
    type,
    formatType: input.parameterConfig.formatType,
    isInput: true,
    isOverridable: false,
    options: isChoice(input) ? [...new Set(labels)] : undefined,
  };
}

function fieldOfResult(result: Result): LineField {
  const { resultName, resultLabel, formatType, suffix, overridable } = result;
  const isMoney = formatType?.startsWith('MONEY');
  return {
    name: resultField(resultName),
    title: withUnit(resultLabel ?? resultName, isMoney ? null : suffix),
    type: typeOfResult(result),
    formatType,
    isInput: false,
    isOverridable: overridable,
  };
}

/** The inputs, then the results, each as the first product that has it describes it. */
export function fieldsOf(lines: readonly Line[]): LineField[] {
  const inputs = new Map<string, LineField>();
  const results = new Map<string, LineField>();
  const products = lines.filter(({ folder }) => !folder);
  // A line that has failed may hold a manual value and nothing that describes it.
  const sound = products.filter(({ failure }) => failure === null);
  for (const line of [...sound, ...products.filter(({ failure }) => failure !== null)]) {
    for (const input of valueInputs(line.inputs)) {
      const field = inputs.has(input.name) ? null : fieldOfInput(input);
      if (field) inputs.set(input.name, field);
    }
    for (const result of line.outputs) {
      const isNew = result.resultType === 'SIMPLE' && !results.has(result.resultName);
      if (isNew) results.set(result.resultName, fieldOfResult(result));
    }
  }
  return [...inputs.values(), ...results.values()];
}

function cellValueOf(result: Result): Json {
  const value = result.result;
  if (isHtml(value)) return textOfHtml(value);
  return isScalar(value) ? value : formatResult(value, result);
}

/** By the names of their columns. */
export function cellValuesOf({ inputs, outputs }: Line): Record<string, Json> {
  const entered = valueInputs(inputs).map((input): [string, Json] => {
    const isOption = isChoice(input) && input.value !== null;
    return [
      inputField(input.name),
      isOption ? labelOfOption(input, toText(input.value)) : input.value,
    ];
  });
  const calculated = outputs
    .filter(({ resultType }) => resultType === 'SIMPLE')
    .map((result): [string, Json] => [resultField(result.resultName), cellValueOf(result)]);
  return Object.fromEntries([...entered, ...calculated]);
}
