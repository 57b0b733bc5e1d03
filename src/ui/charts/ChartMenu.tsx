import { Menu } from '@mantine/core';
import type { Chart } from 'highcharts';
import { ChartColumn, FileSpreadsheet, FileText, Image, Spline, Table2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { FileFormat } from '../../files/writer.ts';
import { today } from '../../protocol/dates.ts';
import { CardTool } from '../layout/Card.tsx';
import { MenuAction, MoreMenu } from '../layout/MoreMenu.tsx';
import { notifyFailure } from '../notify.ts';
import { exportMatrix } from '../results/matrix/export-matrix.ts';
import { columnsOf, type MatrixContent } from '../results/matrix/matrix-rows.ts';
import { saveFile } from '../transfer/save-file.ts';
import { pictureOf, type PictureFormat } from './chart-picture.ts';
import { tableOfChart } from './chart-table.ts';
import classes from './charts.module.css';

interface ChartMenuProps {
  /** Null while it is being drawn. */
  chart: Chart | null;
  label: string;
  ownTable: MatrixContent | undefined;
  showsTable: boolean;
  onShowTable: (showsTable: boolean) => void;
}

export function ChartMenu(props: ChartMenuProps): ReactElement {
  const { chart, label, ownTable, showsTable, onShowTable } = props;

  function savePicture(format: PictureFormat): void {
    if (!chart) return;
    pictureOf(chart.container, label, format)
      .then((picture) => saveFile(picture, `${label} ${today()}.${format}`))
      .catch(notifyFailure);
  }

  function saveData(format: FileFormat): void {
    if (!chart) return;
    const table = ownTable ?? tableOfChart(chart);
    exportMatrix(label, columnsOf(table), table.entries, format).catch(notifyFailure);
  }

  const disabled = !chart;
  return (
    <CardTool>
      <div className={classes.menu}>
        <MoreMenu label={`Table and export of ${label}`} isQuiet>
          <MenuAction
            icon={showsTable ? ChartColumn : Table2}
            onClick={() => onShowTable(!showsTable)}
          >
            {showsTable ? 'Show as chart' : 'Show as table'}
          </MenuAction>
          <Menu.Label>Export the picture</Menu.Label>
          <MenuAction icon={Image} disabled={disabled} onClick={() => savePicture('png')}>
            PNG
          </MenuAction>
          <MenuAction icon={Spline} disabled={disabled} onClick={() => savePicture('svg')}>
            SVG
          </MenuAction>
          <Menu.Label>Export the data</Menu.Label>
          <MenuAction icon={FileSpreadsheet} disabled={disabled} onClick={() => saveData('xlsx')}>
            Excel workbook
          </MenuAction>
          <MenuAction icon={FileText} disabled={disabled} onClick={() => saveData('csv')}>
            CSV
          </MenuAction>
        </MoreMenu>
      </div>
    </CardTool>
  );
}
