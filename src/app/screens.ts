import {
  Braces,
  Building2,
  ChartColumn,
  Compass,
  Database,
  FileCog,
  FileText,
  FilePen,
  FlaskConical,
  FolderSync,
  Grid3x3,
  House,
  Inbox,
  NotebookPen,
  Package,
  ReceiptText,
  ScrollText,
  Sigma,
  SlidersHorizontal,
  SquareFunction,
  Webhook,
  type LucideIcon,
} from 'lucide-react';
import { commands } from '../client/index.ts';
import { hasAnyPermission, type Permission } from '../protocol/permissions.ts';
import { useSession } from '../ui/session.ts';
import { useHasCommand } from '../ui/use-has-command.ts';

export interface Screen {
  label: string;
  to:
    | '/'
    | '/approvals'
    | '/quotes'
    | '/price-records'
    | '/quote-settings'
    | '/price-lists'
    | '/simulations'
    | '/price-grids'
    | '/reports/{-$report}'
    | '/dashboards/{-$name}'
    | '/explorer'
    | '/manual-lists'
    | '/data-manager'
    | '/change-requests'
    | '/field-sets'
    | '/logics'
    | '/projects'
    | '/events'
    | '/products'
    | '/customers'
    | '/parameters';
  icon: LucideIcon;
  section?: string;
  /** Of several, any one is enough. */
  permission?: Permission | Permission[];
}

/** The navigation and the finder both list these. */
const SCREENS: readonly Screen[] = [
  { label: 'Home', to: '/', icon: House },
  { label: 'Approvals', to: '/approvals', icon: Inbox },
  { label: 'Quotes', to: '/quotes', icon: FileText, section: 'Selling', permission: 'quotes.view' },
  {
    label: 'Price records',
    to: '/price-records',
    icon: ReceiptText,
    section: 'Selling',
    permission: 'quotes.view',
  },
  {
    label: 'Price lists',
    to: '/price-lists',
    icon: ScrollText,
    section: 'Pricing',
    permission: 'priceLists.view',
  },
  {
    label: 'Price grids',
    to: '/price-grids',
    icon: Grid3x3,
    section: 'Pricing',
    permission: 'priceGrids.view',
  },
  {
    label: 'Manual lists',
    to: '/manual-lists',
    icon: NotebookPen,
    section: 'Pricing',
    permission: 'manualLists.view',
  },
  {
    label: 'Simulations',
    to: '/simulations',
    icon: FlaskConical,
    section: 'Pricing',
    permission: 'simulations.view',
  },
  {
    label: 'Reports',
    to: '/reports/{-$report}',
    icon: Sigma,
    section: 'Pricing',
    permission: ['priceLists.view', 'priceGrids.view', 'simulations.view'],
  },
  {
    label: 'Logics',
    to: '/logics',
    icon: Braces,
    section: 'Pricing',
    permission: ['logics.view', 'workflowLogics.edit'],
  },
  {
    label: 'Dashboards',
    to: '/dashboards/{-$name}',
    icon: ChartColumn,
    section: 'Analytics',
    permission: 'dashboards.view',
  },
  {
    label: 'Explorer',
    to: '/explorer',
    icon: Compass,
    section: 'Analytics',
    permission: 'analytics.view',
  },
  {
    label: 'Data manager',
    to: '/data-manager',
    icon: Database,
    section: 'Analytics',
    permission: 'analytics.view',
  },
  {
    label: 'Products',
    to: '/products',
    icon: Package,
    section: 'Data',
    permission: 'products.view',
  },
  {
    label: 'Customers',
    to: '/customers',
    icon: Building2,
    section: 'Data',
    permission: 'customers.view',
  },
  {
    label: 'Parameters',
    to: '/parameters',
    icon: SlidersHorizontal,
    section: 'Data',
    permission: 'parameters.view',
  },
  {
    label: 'Change requests',
    to: '/change-requests',
    icon: FilePen,
    section: 'Data',
    permission: 'changeRequests.view',
  },
  {
    label: 'Field sets',
    to: '/field-sets',
    icon: SquareFunction,
    section: 'Data',
    permission: 'fieldSets.view',
  },
  {
    label: 'Quote settings',
    to: '/quote-settings',
    icon: FileCog,
    section: 'Administration',
    permission: 'quotes.administer',
  },
  {
    label: 'Events',
    to: '/events',
    icon: Webhook,
    section: 'Administration',
    permission: 'settings.edit',
  },
  {
    label: 'Studio projects',
    to: '/projects',
    icon: FolderSync,
    section: 'Administration',
    permission: 'settings.edit',
  },
];

export function useScreens(): Screen[] {
  const { user } = useSession();
  const hasEvents = useHasCommand(commands.events.status);
  return SCREENS.filter(({ to }) => to !== '/events' || hasEvents).filter(
    ({ permission }) => !permission || hasAnyPermission(user.roleNames, permission),
  );
}
