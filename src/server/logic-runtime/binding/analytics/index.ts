/** What logics have of analytics. */
import type { MemberTable } from '../../../../logic/index.ts';
import { calendarMembers, periodMembers } from './calendar.ts';
import { contextMembers, datamartApi } from './context.ts';
import { distMembers, loaderMembers } from './dist.ts';
import { namedQueryApi } from './named-queries.ts';
import { queryMembers } from './query.ts';
import { cursorMembers, matrixMembers, resultMembers } from './results.ts';
import { dataLoadApi, rowSetMembers } from './row-sets.ts';
import { sliceMembers } from './slices.ts';
import { columnMembers, tableMembers } from './tables.ts';

export const ANALYTICS_TOPICS = [datamartApi, namedQueryApi, dataLoadApi];

export const ANALYTICS_OBJECTS: Record<string, MemberTable> = {
  DatamartContext: contextMembers,
  Table: tableMembers,
  Column: columnMembers,
  Query: queryMembers,
  DatamartQueryResult: resultMembers,
  Matrix2D: matrixMembers,
  StreamResults: cursorMembers,
  DMCalendar: calendarMembers,
  TimePeriod: periodMembers,
  DataSlice: sliceMembers,
  DatamartRowSet: rowSetMembers,
  dist: distMembers,
  DataLoader: loaderMembers,
};
