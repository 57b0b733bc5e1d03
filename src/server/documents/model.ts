/** A document as the server holds it while it prices, stores and sends it. */
import type { Json, JsonObject } from '../../protocol/json.ts';
import type { Draft } from '../../protocol/shapes/document.ts';

/** What differs between quotes and the other kinds of document. */
export interface DocumentKind {
  typeCode: string;
  lineTypeCode: string;
  noun: string;
  /** What a unique name starts with. */
  prefix: string;
  /** The variable that its header logics use. */
  processor: string;
}

/** An input's description, with the value that applies. */
export type PricedInput = JsonObject & {
  name: string;
  label?: string | null;
  value: Json;
  required?: boolean;
  /** Of a layout. */
  inputs?: readonly PricedInput[];
};

export type Output = JsonObject & {
  resultName: string;
  result: Json;
  alertType?: string;
  alertMessage?: string;
};

export type PricedLine = {
  lineId: string;
  parentId: string | null;
  folder: boolean;
  sku: string | null;
  label: string | null;
  inputs: readonly PricedInput[];
  outputs: readonly Output[];
  failure: string | null;
};

export type FinishedLine = PricedLine & { fingerprint: string };

/** What people type into a header, other than its inputs. */
export type HeaderFields = Omit<Draft, 'uniqueName' | 'version' | 'inputs' | 'lineItems'> & {
  targetDate: string;
  expiryDate: string;
};

export type Priced = HeaderFields & {
  customerId: string | null;
  customerName: string | null;
  inputs: readonly PricedInput[];
  outputs: readonly Output[];
  lineItems: readonly FinishedLine[];
  failure: string | null;
  serverMessages: readonly string[];
};
