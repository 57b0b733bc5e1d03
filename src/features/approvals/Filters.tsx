import { useQueries } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { CountedFilter } from '../../ui/layout/CountedFilter.tsx';
import { SearchBox } from '../../ui/layout/SearchBox.tsx';
import { useSession } from '../../ui/session.ts';
import { KINDS } from './kinds.ts';
import { countQuery, type Listing } from './queries.ts';
import type { ApprovalsView } from './use-inbox.ts';
import classes from './approvals.module.css';

interface FiltersProps {
  listing: Listing;
  onViewChange: (change: ApprovalsView) => void;
}

const FROM_THE_TOP = { page: undefined, workflow: undefined };

export function Filters({ listing, onViewChange }: FiltersProps): ReactElement {
  const session = useSession();
  const { folder, kind, search } = listing;
  const [total, ...counts] = useQueries({
    queries: [undefined, ...KINDS].map((each) =>
      countQuery(session, { folder, kind: each?.typeCode }),
    ),
  });
  const options = KINDS.map(({ typeCode, title }, index) => ({
    value: typeCode,
    label: `${title}s`,
    count: counts[index]?.data ?? 0,
  })).filter(({ value, count }) => count > 0 || value === kind);

  return (
    <div className={classes.filters}>
      <SearchBox
        label="Search by name"
        value={search}
        onChange={(q) => onViewChange({ q, ...FROM_THE_TOP })}
      />
      {(options.length > 1 || kind) && (
        <CountedFilter
          label="Kind"
          total={total?.data ?? 0}
          options={options}
          value={kind}
          onChange={(chosen) => onViewChange({ kind: chosen, ...FROM_THE_TOP })}
        />
      )}
    </div>
  );
}
