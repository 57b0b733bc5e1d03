import type { Quote } from '../../../protocol/shapes/quote.ts';

export interface QuoteDialogProps {
  quote: Quote;
  onClose: () => void;
}
