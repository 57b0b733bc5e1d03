import { Button, Menu } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { ChevronDown, Columns2, FileSpreadsheet, History, Sigma } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { commands, reportsOf, type ListType } from '../../../client/index.ts';
import { MenuAction } from '../../layout/MoreMenu.tsx';
import { useHasCommand } from '../../use-has-command.ts';
import { WorkbookDialog } from './WorkbookDialog.tsx';

interface ReportsMenuProps {
  type: ListType;
  /** Absent on the page that shows all lists of the type. */
  typedId?: string;
  /** The list that this one revises or simulates. */
  baseTypedId?: string | null;
}

export function ReportsMenu({ type, typedId, baseTypedId }: ReportsMenuProps): ReactElement {
  const navigate = useNavigate();
  const [isExporting, setIsExporting] = useState(false);
  const canCompare = useHasCommand(commands.listReports.compare);
  const canExport = useHasCommand(reportsOf(type).workbook);

  function open(report: string, lists: (string | undefined)[]): () => void {
    const search = { lists: lists.filter(Boolean).join(',') || undefined };
    return () => void navigate({ to: '/reports/{-$report}', params: { report }, search });
  }

  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button variant="default" rightSection={<ChevronDown size={14} />}>
            Reports
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <MenuAction icon={Sigma} onClick={open('summary', [typedId])}>
            Summary
          </MenuAction>
          {canCompare && baseTypedId && (
            <MenuAction icon={History} onClick={open('comparison', [baseTypedId, typedId])}>
              Compare with its base
            </MenuAction>
          )}
          {canCompare && (
            <MenuAction icon={Columns2} onClick={open('comparison', [typedId])}>
              {typedId ? 'Compare with another list' : 'Compare two lists'}
            </MenuAction>
          )}
          {canExport && (
            <MenuAction icon={FileSpreadsheet} onClick={() => setIsExporting(true)}>
              Export to Excel
            </MenuAction>
          )}
        </Menu.Dropdown>
      </Menu>
      {isExporting && (
        <WorkbookDialog {...{ type, typedId }} onClose={() => setIsExporting(false)} />
      )}
    </>
  );
}
