import { Anchor, Button, Menu } from '@mantine/core';
import { ChevronDown, Columns3, Braces, Sigma } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { CollectionField, Definition } from '../../../client/index.ts';
import { nameIn, titleOfField } from '../../../protocol/analytics/collections.ts';
import { titleOfCollection } from '../../../tables/collections.ts';
import { named } from '../../../tables/schemas.ts';
import { Card } from '../../../ui/layout/Card.tsx';
import { MenuAction } from '../../../ui/layout/MoreMenu.tsx';
import { CellText, Choice, FieldTable } from '../controls.tsx';
import { TYPE_LABELS } from '../words.ts';
import { ConversionDialog } from './ConversionDialog.tsx';
import { reachableSources } from './datamart.ts';
import { addField, fieldPropsAt, type EditorProps, type FieldProps } from './editing.ts';
import { ExpressionInput, FieldRow, TypeChoice } from './field-cells.tsx';
import { PickFieldsDialog } from './PickFieldsDialog.tsx';
import classes from '../data-manager.module.css';

const FORMATS = [
  ['NUMERIC', 'Plain'],
  ['PERCENT', 'Percent'],
] as const;

function originOf(field: CollectionField, sources: readonly Definition[]): string {
  if (field.source === null) return 'Filled by a logic';
  const source = named(sources, nameIn(field.source));
  const name = field.sourceField ?? field.name;
  const original = source?.fields.find((each) => each.name === name);
  const title = original ? titleOfField(original) : name;
  const from = source ? titleOfCollection(source) : nameIn(field.source);
  return title === titleOfField(field) ? from : `${from}: ${title}`;
}

function measureOf({ type, measureType, conversion }: CollectionField): string {
  const basis = measureType === 'PERUNIT' ? 'Per unit' : 'For the line';
  const codes = [conversion?.ccyCode, conversion?.uomCode].filter(Boolean).join(', ');
  const own = codes || (conversion && 'own conversion');
  return [type === 'MONEY' ? basis : 'In its unit', own].filter(Boolean).join(', ');
}

function MeasureCell(props: FieldProps & { fields: readonly CollectionField[] }): ReactNode {
  const { field, canEdit, onChange } = props;
  const [isOpen, setIsOpen] = useState(false);
  const title = titleOfField(field);
  if (field.type === 'NUMBER' || field.type === null) {
    return (
      <Choice
        label={`Format of ${title}`}
        w={92}
        disabled={!canEdit}
        options={FORMATS}
        value={field.formatType === 'PERCENT' ? 'PERCENT' : 'NUMERIC'}
        onChange={(formatType) => onChange({ formatType })}
      />
    );
  }
  const isConverted = field.type === 'MONEY' || field.type === 'QUANTITY';
  if (!isConverted || field.expression !== null) return null;
  return (
    <div className={classes.line}>
      <Anchor
        component="button"
        type="button"
        size="xs"
        ta="left"
        aria-label={`${measureOf(field)}: conversion of ${title}`}
        onClick={() => setIsOpen(true)}
      >
        {measureOf(field)}
      </Anchor>
      {isOpen && <ConversionDialog {...props} onClose={() => setIsOpen(false)} />}
    </div>
  );
}

export function DatamartFields(
  editor: EditorProps & { sources: readonly Definition[] },
): ReactElement {
  const { form, sources, canEdit, onChange } = editor;
  const [isPicking, setIsPicking] = useState(false);
  const reachable = reachableSources(form, sources);

  const add = canEdit && (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" flex="none" rightSection={<ChevronDown size={15} />}>
          Add field
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <MenuAction
          icon={Columns3}
          disabled={reachable.length === 0}
          onClick={() => setIsPicking(true)}
        >
          From a data source
        </MenuAction>
        <MenuAction icon={Sigma} onClick={() => addField(editor, { expression: '' })}>
          Calculated
        </MenuAction>
        <MenuAction icon={Braces} onClick={() => addField(editor, { type: 'NUMBER' })}>
          Filled by a logic
        </MenuAction>
      </Menu.Dropdown>
    </Menu>
  );

  return (
    <Card
      title="Fields"
      description="An expression uses names, such as Revenue - Cost for each row or SUM(Margin) / SUM(Revenue) for each group. Every date also gets its year, quarter, month and week."
      aside={add}
    >
      <FieldTable
        label="Fields"
        headings={['Label', 'Name', 'From', 'Type', 'Measure', 'Dimension']}
        hasActions
      >
        {form.fields.map((field, position) => {
          const props = fieldPropsAt(editor, field);
          return (
            <FieldRow key={position} {...props}>
              <td width="26%">
                {field.expression === null ? (
                  <CellText>{originOf(field, sources)}</CellText>
                ) : (
                  <ExpressionInput {...props} />
                )}
              </td>
              <td>
                {field.source === null ? (
                  <TypeChoice {...props} />
                ) : (
                  <CellText>{TYPE_LABELS[field.type ?? 'TEXT']}</CellText>
                )}
              </td>
              <td>
                <MeasureCell {...props} fields={form.fields} />
              </td>
            </FieldRow>
          );
        })}
      </FieldTable>
      {isPicking && (
        <PickFieldsDialog
          fields={form.fields}
          sources={reachable}
          onPick={(fields) => onChange({ fields })}
          onClose={() => setIsPicking(false)}
        />
      )}
    </Card>
  );
}
