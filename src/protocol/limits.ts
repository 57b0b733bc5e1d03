/** What the Pricedesk server accepts. Input past a limit is refused whole. */
export const Limits = {
  /** Of a request body, both as sent and after LZF decoding. */
  bodyBytes: 32 * 1024 * 1024,
  jsonDepth: 64,
  batchRequests: 1000,
  pageRows: 100_000,
  loadRows: 100_000,
  /** Of one run of a distributed calculation load. */
  loadItems: 10_000,
  /** Typed ids in one accept or reject. */
  actionItems: 5000,
  /** The items that the effect of a change is worked out from. */
  effectItems: 5000,
  /** The rows that one change request changes, adds or deletes, and those that it deletes. */
  changeItems: 5000,
  changeDeletions: 1000,
  /** Of one product in a matrix list. */
  secondKeys: 1000,
  /** Of one calculation, the first included. */
  passes: 5,
  /** In one summary or one workbook. */
  listsAtOnce: 50,
  summaryFigures: 20,
  summaryRows: 10_000,
  /** Over all the sheets of a workbook that the server writes. */
  workbookItems: 500_000,
  /** The failing rows that a field set's run names, and the rows with other remarks. */
  rowMessages: 20,
  /** Of one quote, folders included. */
  documentLines: 10_000,
  folderLevels: 10,
  /** Of a header, a folder or a line. */
  inputsOfOne: 500,
  headerTextLength: 50_000,
  /** Of one workflow, added ones included. */
  workflowSteps: 500,
  /** Of a step that a person adds: its users, its groups, and its email addresses. */
  peopleOfStep: 100,
  /** The changed parts, such as lines, that a submission keeps. The rest are only counted. */
  changedParts: 200,
  /** Of the main schema, and of one data source or datamart. */
  dataSources: 200,
  collectionFields: 300,
  rollups: 10,
  /** Of a collection or a field. */
  analyticsNameLength: 50,
  /** Of one analytic query. */
  projections: 300,
  queryRows: 100_000,
  /** The bars, points or rows of one chart. */
  chartGroups: 1000,
  expressionLength: 10_000,
  expressionDepth: 100,
  /** With the calculated fields that it uses. */
  expressionParts: 5000,
  /** Of one SQL statement, with its WITH queries. */
  sqlLength: 100_000,
  sqlParts: 20_000,
  sqlTables: 50,
  sqlNesting: 10,
  sqlSeconds: 30,
  /** That a join with no equality may have to compare, as the database estimates it. */
  sqlRowPairs: 50_000_000,
  /** Of one table context. */
  contextRows: 100_000,
  contextTables: 200,
  /** Table contexts of one run or series that hold tables. */
  tableContexts: 10,
  portletsAtOnce: 50,
  criteria: 1000,
  keyLength: 255,
  textLength: 4000,
  /** On each side of a stored number's decimal point. */
  numberDigits: 40,
  /** Of a bill of materials with its components' bills. */
  billLines: 10_000,
  billLevels: 20,
  jsonColumns: 500,
  fileBytes: 20 * 1024 * 1024,
  templateBytes: 5 * 1024 * 1024,
  logoBytes: 200 * 1024,
  /** Of one product or customer. */
  filesOfOne: 100,
  /** Of one user, over all types. */
  preferences: 1000,
  preferenceLength: 100_000,
  /** Of one partition. */
  eventTargets: 20,
  notificationsShown: 50,
  logicEmailsPerHour: 1000,
  /** Of a logic's email, or its event as JSON. */
  messageLength: 1_000_000,
  regexpLength: 200,
  shortestPassword: 8,
} as const;

export const TEMPLATE_TOO_LARGE = `A template may have at most ${Limits.templateBytes / 2 ** 20} MiB.`;
