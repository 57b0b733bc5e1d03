/** All that a logic can name: the members of `api`, and the classes that need no import. */
import { combinedMembers, type GroovyClass, type MemberTable } from '../../../logic/index.ts';
import { calculationApi } from './calculation.ts';
import { filterClass } from './filters.ts';
import { formattingApi } from './formatting.ts';
import { INPUT_CLASSES, INPUT_TOPICS } from './inputs/index.ts';
import { lookupApi } from './lookups.ts';
import { masterDataApi } from './master-data.ts';
import { queryApi } from './queries.ts';
import { RESULT_CLASSES, resultApi } from './results/index.ts';

const API_TOPICS = [
  calculationApi,
  masterDataApi,
  lookupApi,
  queryApi,
  ...INPUT_TOPICS,
  resultApi,
  formattingApi,
];

export const API: MemberTable = combinedMembers(API_TOPICS);

export const CLASSES: ReadonlyMap<string, GroovyClass> = new Map(
  [filterClass, ...INPUT_CLASSES, ...RESULT_CLASSES].map((each) => [each.name, each]),
);
