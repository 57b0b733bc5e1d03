import type { ReactElement } from 'react';
import { StatusBadge } from '../../ui/StatusBadge.tsx';
import { stateOf, STATES, type Standing } from './states.ts';

export function QuoteStatusBadge({ quote }: { quote: Standing }): ReactElement {
  return <StatusBadge {...STATES[stateOf(quote)]} />;
}
