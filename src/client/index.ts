export { browserStore } from './auth/browser-store.ts';
export type { Login } from './auth/scheme.ts';
export type { SessionState } from './auth/session-view.ts';
export { memoryStore, type Credentials, type CredentialStore } from './auth/store.ts';
export {
  createClient,
  type CallArguments,
  type CallOptions,
  type Client,
  type PagesOptions,
  type UploadOptions,
} from './client.ts';
export {
  ApiError,
  AsyncContinuationError,
  CalculationError,
  CancelledError,
  CommandFailedError,
  ConflictError,
  DataLoadError,
  ForbiddenError,
  HtmlPageError,
  InvalidCallError,
  LicenseError,
  LoginIncorrectError,
  LoginRequiredError,
  MalformedResponseError,
  NetworkError,
  PriceListApprovalError,
  PriceListCreateError,
  PricedeskError,
  QueryError,
  SchemaError,
  ServerTimeoutError,
  SyntaxFailureError,
  TimeoutError,
  TooManyLoginAttemptsError,
  TransportError,
  UnknownCommandError,
  ValidationError,
} from './errors.ts';
export { ChunkedLoad, type ChunkedLoadOptions } from './loads/chunked-load.ts';
export type { ClientOptions } from './options.ts';
export { randomId } from './random-id.ts';

export type { Command, PathParams } from '../protocol/commands/command.ts';
export { fetchOf } from '../protocol/commands/data.ts';
export { commands, commandsOf } from '../protocol/commands/index.ts';
export { reportsOf } from '../protocol/commands/list-reports.ts';
export { EVERY_KEY } from '../protocol/commands/master-data.ts';
export {
  allOf,
  anyOf,
  criteriaFor,
  noneOf,
  where,
  type Criteria,
  type CriteriaBuilder,
  type CriteriaGroup,
  type Criterion,
} from '../protocol/criteria.ts';
export { Decimal, type RoundingMode } from '../protocol/decimal.ts';
export {
  parseJson,
  stringifyJson,
  toDecimal,
  type Json,
  type JsonObject,
  type Scalar,
} from '../protocol/json.ts';
export { PRICE_GRIDS, PRICE_LISTS, SIMULATIONS, type ListType } from '../protocol/list-types.ts';
export {
  listItemSchema,
  type CalculatedList,
  type Effect,
  type ListConfiguration,
  type ListItem,
} from '../protocol/shapes/list.ts';
export {
  priceListSchema,
  simulationSchema,
  type PriceList,
  type Simulation,
} from '../protocol/shapes/price-list.ts';
export {
  fieldSetSchema,
  type FieldSet,
  type FieldSetConfiguration,
  type FieldSetSettings,
} from '../protocol/shapes/field-set.ts';
export {
  changeRequestSchema,
  requestTypeSchema,
  type ChangeRequest,
  type RequestType,
} from '../protocol/shapes/change-request.ts';
export { manualListSchema, type ManualList } from '../protocol/shapes/manual-list.ts';
export { dashboardSchema, type Dashboard } from '../protocol/shapes/dashboard.ts';
export type { Page, Written } from '../protocol/shapes/envelope.ts';
export type { Attachment, UploadProgress } from '../protocol/shapes/files.ts';
export { logicSchema, type Logic, type LogicElement } from '../protocol/shapes/logic.ts';
export {
  PLAIN_BILL,
  type BillNode,
  type BillReference,
  type BillTotal,
} from '../protocol/shapes/bills.ts';
export { ROOT_NODE_ID, type TableReference, type TreeNode } from '../protocol/shapes/parameters.ts';
export { preferenceSchema, type Preference } from '../protocol/shapes/preference.ts';
export {
  priceGridItemSchema,
  priceGridSchema,
  type PriceGrid,
  type PriceGridItem,
} from '../protocol/shapes/price-grid.ts';
export type { FetchQuery } from '../protocol/shapes/requests.ts';
export type { Input } from '../protocol/shapes/inputs.ts';
export type { ElementTrace, Result } from '../protocol/shapes/results.ts';
export {
  attributeMetaSchema,
  jobSchema,
  lookupTableSchema,
  rowSchema,
  type AttributeMeta,
  type Job,
  type LookupTable,
  type Row,
} from '../protocol/shapes/rows.ts';
export type { Todo } from '../protocol/shapes/todo.ts';
export type { User } from '../protocol/shapes/session.ts';
export type { Delegation } from '../protocol/shapes/delegation.ts';
export type {
  Workflow,
  WorkflowChanges,
  WorkflowRow,
  WorkflowStep,
} from '../protocol/shapes/workflow.ts';
export { Status } from '../protocol/status.ts';
export { idOf } from '../protocol/typed-id.ts';
export type { Draft, Header, Line, PricedDocument } from '../protocol/shapes/document.ts';
export {
  quoteTypeSchema,
  type Quote,
  type QuoteHeader,
  type QuoteSettings,
  type QuoteType,
} from '../protocol/shapes/quote.ts';
export { draftOf } from '../protocol/documents/draft.ts';
export type {
  AnalyticsSchema,
  Collection,
  CollectionField,
  Definition,
} from '../protocol/shapes/collection.ts';
export type { QueryAnswer, QueryInput } from '../protocol/shapes/analytic-query.ts';
