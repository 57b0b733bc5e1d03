/** What the tables of every kind of document have in common. */
import { sql } from 'kysely';
import { displayNameSql } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import {
  computed,
  defineTable,
  derived,
  type Field,
  type Sql,
  type Table,
} from '../tables/table.ts';
import type { DocumentKind } from './model.ts';

function deciderIf(verdict: string): Sql {
  return sql`case when t.workflow_status = ${sql.lit(verdict)} then ${displayNameSql('t.decided_by')} end`;
}

/** Without the inputs, outputs and text of the header, which a list has no use for. */
export function headerTable(context: Context, kind: DocumentKind, ownFields: Field[]): Table {
  const texts = ['uniqueName', 'label', 'workflowStatus', 'externalRef', 'customerId'];
  const moreTexts = ['customerName', 'currency', 'rootUniqueName', 'prevRev', 'supersededBy'];
  const infos = ['additionalInfo1', 'additionalInfo2', 'additionalInfo3', 'additionalInfo4'];
  return defineTable(context, {
    typeCode: kind.typeCode,
    noun: kind.noun,
    sqlName: 'documents',
    scope: { type_code: kind.typeCode },
    fields: [
      ...[...texts, ...moreTexts, ...infos].map((name) => computed(name, 'text')),
      ...ownFields,
      computed('revision', 'integer'),
      computed('targetDate', 'date'),
      computed('expiryDate', 'date'),
      computed('total', 'decimal'),
      computed('numberOfLines', 'integer', 'line_count'),
      computed('submitDate', 'dateTime', 'submitted_at'),
      computed('decisionDate', 'dateTime', 'decided_at'),
      derived('createdByName', 'text', displayNameSql('t.created_by')),
      derived('lastUpdateByName', 'text', displayNameSql('t.updated_by')),
      derived('submittedByName', 'text', displayNameSql('t.submitted_by')),
      derived('approvedByName', 'text', deciderIf('APPROVED')),
      derived('deniedByName', 'text', deciderIf('DENIED')),
    ],
    businessKey: ['uniqueName'],
  });
}

export function lineTable(context: Context, kind: DocumentKind): Table {
  const texts = ['lineId', 'parentId', 'sku', 'label', 'failure', 'fingerprint'];
  return defineTable(context, {
    typeCode: kind.lineTypeCode,
    noun: `${kind.noun} line`,
    sqlName: 'document_lines',
    scope: { type_code: kind.typeCode },
    fields: [
      computed('clicId', 'integer', 'document_id'),
      computed('position', 'integer'),
      computed('folder', 'boolean', 'is_folder'),
      ...texts.map((name) => computed(name, 'text')),
      computed('inputs', 'json'),
      computed('outputs', 'json'),
    ],
    businessKey: [],
  });
}
