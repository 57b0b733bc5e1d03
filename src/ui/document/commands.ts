/** What the editor needs from the kind of document that it shows. */
import type { Workflow } from '../../client/index.ts';
import type { Draft, Line, PricedDocument } from '../../protocol/shapes/document.ts';
import type { ElementTrace } from '../../protocol/shapes/results.ts';

/** Only what was entered for a server that has `reprice`, and the whole for any other. */
export type Sent = Draft | PricedDocument;

export type Repriced = Omit<PricedDocument, 'lineItems'> & { changedLines: Line[] };

export interface DocumentCommands {
  fetch: (uniqueName: string) => Promise<PricedDocument>;
  price: (document: Sent) => Promise<PricedDocument>;
  addProducts: (document: Sent, skus: string[]) => Promise<PricedDocument>;
  save: (document: Sent) => Promise<PricedDocument>;
  submit: (document: Sent, reason: string) => Promise<PricedDocument>;
  previewWorkflow: (document: Sent, signal: AbortSignal) => Promise<Workflow>;
  /** These two are absent where the server lacks them. */
  reprice?: (draft: Draft) => Promise<Repriced>;
  explainLine?: (document: Sent, lineId: string, signal: AbortSignal) => Promise<ElementTrace[]>;
}

/** What a type of document calls things. No screen knows a logic's own names. */
export interface DocumentTerms {
  /** Such as "quote". */
  noun: string;
  /** The type that it is of. Documents of one type share the layout of their columns. */
  typeName: string;
  quantityInput: string;
  priceResult: string | null;
  totalResult: string | null;
}
