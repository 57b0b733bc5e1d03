/** The table that a file is read for. */
import type { ValueType } from '../protocol/fields.ts';

export interface TargetField {
  name: string;
  title: string;
  /** The name that logics use, where it differs from the title. */
  label?: string | null;
  type: ValueType;
  required?: boolean;
  /** Text, unless the whole column is dates. Then each day gets one spelling. */
  mayHoldDays?: boolean;
  /** Its column is passed over without a word. */
  isCalculated?: boolean;
}

export interface Target {
  title: string;
  fields: readonly TargetField[];
  /** A part that is not required may be empty, or missing from the file. */
  businessKey: readonly string[];
  keyMayRepeat?: boolean;
  /** What an extension's file may have in its `name` column. */
  extensionName?: string;
}
