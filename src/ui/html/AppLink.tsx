import { Anchor } from '@mantine/core';
import { useRouter } from '@tanstack/react-router';
import type { ComponentProps, MouseEvent, ReactElement, ReactNode } from 'react';

type AppLinkProps = ComponentProps<'a'> & { href: string };

/** A link to a path that is known only at run time. */
export function PathLink({ href, children, ...anchor }: AppLinkProps): ReactElement {
  const router = useRouter();

  function follow(event: MouseEvent<HTMLAnchorElement>): void {
    anchor.onClick?.(event);
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    void router.navigate({ href });
  }

  return (
    <a {...anchor} href={href} onClick={follow}>
      {children}
    </a>
  );
}

/** Within the app if `href` is a path, or else in a new tab. With none, it is plain text. */
export function AppLink(props: { href: string | null; children: ReactNode }): ReactNode {
  const { href, children } = props;
  if (href === null) return children;
  const shared = { href, inherit: true, underline: 'always', children } as const;
  if (href.startsWith('/')) return <Anchor {...shared} component={PathLink} />;
  return <Anchor {...shared} target="_blank" rel="noreferrer" />;
}
