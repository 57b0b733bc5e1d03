import {
  ActionIcon,
  AppShell,
  Burger,
  Group,
  Kbd,
  Text,
  UnstyledButton,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { spotlight } from '@mantine/spotlight';
import { Outlet } from '@tanstack/react-router';
import { Moon, Search, Sun } from 'lucide-react';
import type { ReactElement } from 'react';
import { commands } from '../../client/index.ts';
import { NotificationBell } from '../../features/notifications/NotificationBell.tsx';
import { JobTray } from '../../ui/jobs/JobTray.tsx';
import { usePermission } from '../../ui/session.ts';
import { useHasCommand } from '../../ui/use-has-command.ts';
import { Finder } from './Finder.tsx';
import { Navigation } from './Navigation.tsx';
import { UnsavedMenu } from './UnsavedMenu.tsx';
import { UserMenu } from './UserMenu.tsx';
import classes from './shell.module.css';

function SchemeToggle(): ReactElement {
  const { setColorScheme } = useMantineColorScheme();
  const other =
    useComputedColorScheme('light', { getInitialValueInEffect: false }) === 'dark'
      ? 'light'
      : 'dark';
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size={32}
      aria-label={`Switch to the ${other} theme`}
      onClick={() => setColorScheme(other)}
    >
      {other === 'dark' ? <Moon size={17} /> : <Sun size={17} />}
    </ActionIcon>
  );
}

export function Shell(): ReactElement {
  const [isMenuOpen, menu] = useDisclosure();
  const seesJobs = usePermission('jobs.view');
  const hasNotifications = useHasCommand(commands.notifications.fetch);
  return (
    <AppShell
      header={{ height: 48 }}
      navbar={{ width: 184, breakpoint: 'sm', collapsed: { mobile: !isMenuOpen } }}
      className={classes.shell}
    >
      <AppShell.Header className={classes.header}>
        <a className={classes.skipLink} href="#content">
          Skip to content
        </a>
        <Group gap={8} wrap="nowrap">
          <Burger
            opened={isMenuOpen}
            onClick={menu.toggle}
            hiddenFrom="sm"
            size="sm"
            aria-label="Menu"
            aria-expanded={isMenuOpen}
          />
          <img src="/logo.svg" alt="" width={24} height={24} />
          <Text fw={650} fz={15}>
            Pricedesk
          </Text>
        </Group>
        <UnstyledButton
          className={classes.finder}
          aria-label="Find anything"
          onClick={spotlight.open}
        >
          <Search size={15} />
          <Text span size="sm" flex={1} visibleFrom="sm">
            Find anything
          </Text>
          <Kbd size="xs" visibleFrom="sm" aria-hidden>
            Ctrl K
          </Kbd>
        </UnstyledButton>
        <Group gap={4} wrap="nowrap">
          <UnsavedMenu />
          {seesJobs && <JobTray />}
          {hasNotifications && <NotificationBell />}
          <SchemeToggle />
          <UserMenu />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar
        p={8}
        aria-label="Screens"
        className={classes.navbar}
        data-open={isMenuOpen || undefined}
      >
        <Navigation onNavigate={menu.close} />
      </AppShell.Navbar>
      <AppShell.Main id="content" tabIndex={-1} className={classes.main}>
        <Outlet />
      </AppShell.Main>
      <Finder />
    </AppShell>
  );
}
