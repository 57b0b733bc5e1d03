/** Where links to objects, and those of a logic, lead. */
import type { Json } from '../../client/index.ts';
import { APP_PAGES, type AppPage } from '../../protocol/app-pages.ts';
import { isJsonObject, toText } from '../../protocol/json.ts';
import { toLookupRowType } from '../../protocol/lookup-layouts.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import type { TableAddress } from '../../tables/table.ts';
import { pathOfLinkedRows } from '../analytics/rows-path.ts';

const TYPE_PATHS: ReadonlyMap<string, string> = new Map([
  ['PG', '/price-grids'],
  ['PL', '/price-lists'],
  ['SIM', '/simulations'],
  ['Q', '/quotes'],
  ['MPL', '/manual-lists'],
  ['DCR', '/change-requests'],
  ['CFS', '/field-sets'],
  ['DM', '/data-manager'],
  ['DMDS', '/data-manager'],
]);

/** Their pages take a name, or a whole typed id. */
const NAMED_TYPES = ['Q', 'DM', 'DMDS'];

/** The screen that lists the objects of a type, or null if there is none. */
export function pathOfType(typeCode: string): string | null {
  return TYPE_PATHS.get(typeCode) ?? null;
}

/** The page of an object such as 12.PG, or null if it has none. */
export function pathOfObject(typedId: string | null): string | null {
  const object = parseTypedId(typedId ?? '');
  const path = object && pathOfType(object.typeCode);
  return path && `${path}/${NAMED_TYPES.includes(object.typeCode) ? typedId : object.id}`;
}

/** By a name such as `DM.Sales`, or its typed id. */
export function pathOfCollection(collection: string): string {
  return `/data-manager/${encodeURIComponent(collection)}`;
}

/** By its unique name or its typed id. */
export function pathOfQuote(name: string | null): string {
  return name ? `/quotes/${encodeURIComponent(name)}` : '/quotes';
}

/** The screen that shows a table of products, customers, parameters or manual prices. */
export function pathOfTable({ typeCode, part }: TableAddress): string | null {
  if (typeCode === 'MPLI') return pathOfObject(`${part}.MPL`);
  const query = part === undefined ? '' : `?${new URLSearchParams({ table: part }).toString()}`;
  if (toLookupRowType(typeCode)) return `/parameters${query}`;
  return `/${typeCode.startsWith('P') ? 'products' : 'customers'}${query}`;
}

/** `state` is what to open there, or empty. */
type PathOf = (state: string) => string | null;

function withKey(path: string): PathOf {
  return (key) => (key ? `${path}/details?${new URLSearchParams({ key }).toString()}` : path);
}

/** Logics give an id, or a typed id such as 12.PG. */
function idIn(state: string): string {
  return /^\d+/.exec(state)?.[0] ?? '';
}

function withId(typeCode: string): PathOf {
  return (state) => pathOfObject(`${idIn(state)}.${typeCode}`) ?? pathOfType(typeCode);
}

const PATHS: Partial<Record<AppPage, PathOf>> = {
  productsPage: withKey('/products'),
  competitionPage: () => '/products?table=PCOMP',
  bomPage: () => '/products?table=PBOME',
  customersPage: withKey('/customers'),
  pricingParametersPage: (state) => (state ? `/parameters?table=${idIn(state)}` : '/parameters'),
  priceGridPage: withId('PG'),
  priceListPage: withId('PL'),
  simulationPage: withId('SIM'),
  priceShopPage: (state) => pathOfQuote(/^\d+$/.test(state) ? `${state}.Q` : state),
  dashboardPage: (state) => `/dashboards/${encodeURIComponent(state)}`,
};

/** Null for a screen that Pricedesk does not have. */
export function pathOfPage(page: string | null, state: Json): string | null {
  if (page === APP_PAGES.PA_ROWS_PAGE) return pathOfLinkedRows(state);
  const pathOf = Object.entries(PATHS).find(([name]) => name === page)?.[1];
  return pathOf?.(toText(isJsonObject(state) ? state.id : state)) ?? null;
}

/** Null for anything but a web or mail address, so that no link can run a script. */
export function externalAddress(text: string | null): string | null {
  if (!text || !URL.canParse(text)) return null;
  const { protocol, href } = new URL(text);
  return ['http:', 'https:', 'mailto:'].includes(protocol) ? href : null;
}
