import { useMemo, type ReactElement } from 'react';
import { commands } from '../../client/index.ts';
import { Page } from '../../ui/layout/Page.tsx';
import { PageTabs } from '../../ui/layout/PageTabs.tsx';
import { Loaded } from '../../ui/layout/states.tsx';
import { useKnownLists } from '../../ui/lists/reports/known-lists.ts';
import { useHasCommand } from '../../ui/use-has-command.ts';
import { Comparison } from './comparison/Comparison.tsx';
import { withTypes, type ReportProps } from './report-view.ts';
import { Summary } from './summary/Summary.tsx';

const SUMMARY = { value: 'summary', label: 'Summary' };
const COMPARISON = { value: 'comparison', label: 'Comparison' };

interface ReportsPageProps extends Omit<ReportProps, 'lists'> {
  report: string | undefined;
  onReportChange: (report: string) => void;
}

export function ReportsPage({
  report,
  onReportChange,
  ...viewProps
}: ReportsPageProps): ReactElement {
  const query = useKnownLists(['PL', 'PG', 'SIM']);
  const lists = useMemo(() => withTypes(query.data ?? []), [query.data]);
  const canCompare = useHasCommand(commands.listReports.compare) !== false;
  const isComparison = canCompare && report === COMPARISON.value;
  const Report = isComparison ? Comparison : Summary;

  return (
    <Page title="Reports" fills={isComparison || undefined}>
      <PageTabs
        tabs={canCompare ? [SUMMARY, COMPARISON] : [SUMMARY]}
        value={(isComparison ? COMPARISON : SUMMARY).value}
        onChange={onReportChange}
      >
        <Loaded query={query}>{() => <Report lists={lists} {...viewProps} />}</Loaded>
      </PageTabs>
    </Page>
  );
}
